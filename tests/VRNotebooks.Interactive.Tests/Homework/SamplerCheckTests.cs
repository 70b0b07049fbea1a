using static System.Math;
using static VRNotebooks.Interactive.Tests.Homework.Submissions;

namespace VRNotebooks.Interactive.Tests.Homework;

public class SamplerCheckTests
{
    [Fact]
    public void Any_sampler_of_the_law_passes()
    {
        Passes(Triangle(uniform => 1 - Sqrt(uniform())));
        Passes(Triangle(uniform => Min(uniform(), uniform())));
        Passes(SamplerCheck.Judge(uniform => [Pow(uniform(), 2)], 1, new SamplingLaw(x => 1 / Sqrt(x), 0, 1), 1));
        Passes(Points(uniform => Laplace(3, uniform)));
        Passes(Points(uniform => Sample(6, () => Log(uniform() / uniform()) / 3)));
    }

    [Fact]
    public void Another_law_fails()
    {
        Fails(Triangle(uniform => Pow(uniform(), 1.5)), "another law");
        Fails(Triangle(uniform => 3 * uniform() - 1), "no probability");
        Fails(Triangle(uniform => Sqrt(-uniform())), "returned NaN");
        Fails(Triangle(_ => 0.3), "never calls uniform()");
        Fails(Points(uniform => Sample(6, () => -Log(uniform()) / 3)), "one sign");
        Fails(Points(uniform => Laplace(2.7, uniform)), "another law");
        Fails(Points(uniform => [uniform()]), "6 coordinates");
    }

    [Fact]
    public void Coordinates_that_share_a_sign_fail() =>
        Fails(Points(uniform => (uniform() < 0.5 ? 1 : -1) is var sign ? Sample(6, () => sign * Log(uniform()) / 3) : []), "not independent");

    private static Verdict Triangle(Func<Func<double>, double> sampler) =>
        SamplerCheck.Judge(uniform => [sampler(uniform)], 1, new SamplingLaw(x => 1 - x, 0, 1), 1);

    private static Verdict Points(Func<Func<double>, double[]> sampler) => SamplerCheck.Judge(sampler, 6, new SamplingLaw(x => Exp(-3 * Abs(x)), -20, 20), 1);
}
