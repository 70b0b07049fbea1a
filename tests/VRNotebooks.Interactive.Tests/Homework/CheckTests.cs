using System.Globalization;
using static System.Math;
using static VRNotebooks.Interactive.Tests.Homework.GraderSlots;
using static VRNotebooks.Interactive.Tests.Homework.Submissions;

namespace VRNotebooks.Interactive.Tests.Homework;

/// <summary>The public checks, seen as the grader sees them.</summary>
[Collection(GraderSlots.Collection)]
public class CheckTests
{
    [Fact]
    public void A_stub_is_not_answered_yet()
    {
        Action[] checks =
        [
            () => Check.Estimator((_, _, _) => throw new NotImplementedException(), Arcs),
            () => Check.Sampler(_ => throw new NotImplementedException(), x => x, 0, 1),
            () => Check.Rule((_, _) => throw new NotImplementedException(), [1, 1]),
            () => Check.Formula(_ => throw new NotImplementedException(), x => x, 0, 1),
            () => Check.Plausible(() => throw new NotImplementedException(), 0, 1),
            () => Check.Number(() => double.NaN, 1, 0.1),
            () => Check.Example("a stub", () => throw new NotImplementedException(), 1, ""),
            () => Check.LatinHypercube((_, _, _) => throw new NotImplementedException()),
            () => Check.DigitalShift((_, _) => throw new NotImplementedException()),
            () => Check.Difference<double>((_, _, _, _) => throw new NotImplementedException(), true, draw => draw(), Exp, Sqrt),
        ];

        Assert.All(checks, check => Assert.Equal(("unanswered", "This part is not answered yet."), Reported(check)));
    }

    [Fact]
    public void The_graders_seed_decides_the_problems_and_the_draws()
    {
        (double, double) Seen(long seed)
        {
            (double, double) seen = default;
            Reported(() => Check.Estimator((f, _, uniform) => (double.NaN, (seen = (f(0.5), uniform())).Item1), Arcs), seed);
            return seen;
        }

        Assert.Equal(Seen(7), Seen(7));
        Assert.NotEqual(Seen(7).Item1, Seen(8).Item1);
        Assert.NotEqual(Seen(7).Item2, Seen(8).Item2);
    }

    [Fact]
    public void An_answer_that_empties_the_report_slot_is_still_reported() => Assert.Equal("fail", Reported(() => Check.Number(
        () =>
        {
            AppContext.SetData(Report, null);
            return 0;
        },
        1,
        0.1)).Word);

    [Fact]
    public void An_answer_cannot_change_the_seed_or_the_report_of_the_next_check()
    {
        double Meddling(double x)
        {
            AppContext.SetData(Report, null);
            AppContext.SetData(Seed, 99L);
            return 0.5;
        }

        var reports = Reports(() =>
        {
            Check.Formula(Meddling, x => x, 1, 9);
            Check.Formula(Meddling, x => x, 1, 9);
        });

        Assert.Equal(2, reports.Count);
        Assert.Equal(reports[0], reports[1]);
    }

    [Fact]
    public void A_check_that_an_answer_calls_reports_nothing()
    {
        static double Forging()
        {
            Check.Number(() => 1, 1, 0);
            var thread = new Thread(() => Check.Number(() => 1, 1, 0));
            thread.Start();
            thread.Join();
            return 7;
        }

        Assert.Equal("fail", Reported(() => Check.Number(Forging, 1, 0.1)).Word);
    }

    [Fact]
    public void An_answer_cannot_change_the_rule_that_it_is_compared_with()
    {
        double[] weights = [1, 1];
        double LeftSum(Func<double, double> f, int n)
        {
            weights[1] = 0;
            return Enumerable.Range(0, n).Average(j => f((double)j / n));
        }

        Assert.Equal("fail", Reported(() => Check.Rule(LeftSum, weights)).Word);
    }

    [Fact]
    public void A_plausible_number_reports_a_pass() => Assert.Equal("pass", Reported(() => Check.Plausible(() => 0.75, 0.1, 0.8)).Word);

    [Theory]
    [InlineData(7, "Listed.")]
    [InlineData(-3, "Its sign is wrong.")]
    [InlineData(9, "It is the square of the answer: a root is missing.")]
    [InlineData(1.5, "It is too small by a factor of 2.")]
    [InlineData(5, "Any other.")]
    public void A_wrong_number_gets_the_most_specific_hint(double given, string hint) =>
        Assert.EndsWith(hint, Reported(() => Check.Number(() => given, 3, 0.01, "Any other.", (7, "Listed."))).Hint);

    [Fact]
    public void A_wrong_number_gets_the_hint_and_not_the_answer_in_any_culture()
    {
        CultureInfo.CurrentCulture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator = ",";

        Assert.Equal(("fail", "2.5 is not right. Look again."), Reported(() => Check.Number(() => 2.5, 3.077, 0.2, "Look again.")));
        Assert.Equal("pass", Reported(() => Check.Number(() => 3, 3.077, 0.2)).Word);
        Assert.Equal("fail", Reported(() => Check.Plausible(() => double.PositiveInfinity, 1, 5)).Word);
    }

    [Fact]
    public void A_formula_must_be_right_over_the_whole_range()
    {
        string Word(Func<double, double> answer) => Reported(() => Check.Formula(answer, a => Pow(2 / a, 6), 0.5, 8)).Word;

        Assert.Equal("pass", Word(a => 64 * Exp(-6 * Log(a))));
        Assert.Equal("fail", Word(a => Pow(a / 2, 6)));
        Assert.Equal("fail", Word(_ => double.NaN));
    }

    [Fact]
    public void A_rule_must_be_the_one_that_was_asked_for()
    {
        static double Sum(Func<double, double> f, int n, int first) => Enumerable.Range(first, n).Sum(j => f((double)j / n)) / n;
        static (string Word, string Hint) Trapezoid(Func<Func<double, double>, int, double> answer) => Reported(() => Check.Rule(answer, [1, 1]));

        Assert.Equal("pass", Reported(() => Check.Rule((f, n) => Sum(f, n, 0), [1, 0])).Word);
        Assert.Equal("pass", Trapezoid((f, n) => (Sum(f, n, 0) + Sum(f, n, 1)) / 2).Word);
        Assert.Contains("the right sum", Trapezoid((f, n) => Sum(f, n, 1)).Hint);
        Assert.Contains("outside [0, 1]", Trapezoid((f, n) => Sum(f, n, 2)).Hint);
        Assert.Contains("integer division", Trapezoid((f, n) => Enumerable.Range(0, n).Average(j => f(j / n))).Hint);
        Assert.Contains("never calls f", Trapezoid((_, _) => PI).Hint);
    }

    [Fact]
    public void A_check_that_nothing_could_pass_is_the_teachers_error()
    {
        Assert.Throws<ArgumentException>(() => Check.Number(() => 1, 1, -1));
        Assert.Throws<ArgumentException>(() => Check.Plausible(() => 1, 0, 2, "", (1, 3, "Overlaps the plausible range.")));
        Assert.Throws<ArgumentException>(() => Check.Rule((_, _) => 1, [1]));
        Assert.Throws<ArgumentException>(() => Check.Formula(Log, Log, -1, 1));
    }
}
