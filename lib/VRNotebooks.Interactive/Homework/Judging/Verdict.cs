using System.Globalization;

namespace VRNotebooks.Interactive;

internal enum Outcome
{
    Pass,

    /// <summary>A rough check found nothing wrong. The grader counts it as a pass; the student must not.</summary>
    Plausible,
    Fail,
    Unanswered,
}

/// <summary>What a check found, with a sentence or two for the student.</summary>
internal sealed record Verdict(Outcome Outcome, string Hint)
{
    public static readonly Verdict Unanswered = new(Outcome.Unanswered, "This part is not answered yet.");

    public static readonly Verdict Plausible = new(
        Outcome.Plausible, "This check tests only the rough size of your number, which may still be wrong. Marking tests its value.");

    public static Verdict Pass(FormattableString hint) => new(Outcome.Pass, hint.ToString(CultureInfo.InvariantCulture));

    public static Verdict Fail(FormattableString hint) => new(Outcome.Fail, hint.ToString(CultureInfo.InvariantCulture).TrimEnd());

    public static Verdict Threw(Exception thrown) => Fail($"Your code threw {thrown.GetType().Name}: {thrown.Message}");

    /// <summary>Runs the student's code, and turns whatever it throws into a verdict.</summary>
    public static Verdict Of(Func<Verdict> judge)
    {
        try
        {
            return judge();
        }
        catch (NotImplementedException)
        {
            return Unanswered;
        }
        catch (Exception thrown)
        {
            return Threw(thrown);
        }
    }
}
