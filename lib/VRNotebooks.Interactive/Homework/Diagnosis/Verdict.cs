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
        Outcome.Plausible, "This check tests only the rough size of your number, which may still be wrong. "
            + "Marking tests its value.");

    public static Verdict Pass(string hint) => new(Outcome.Pass, hint);

    public static Verdict Fail(string hint) => new(Outcome.Fail, hint.TrimEnd());

    public static Verdict Threw(Exception thrown)
    {
        string advice = thrown switch
        {
            IndexOutOfRangeException => " An array of length n has the indices 0 to n − 1: look at the limits of your loops.",
            DivideByZeroException => " Look for an integer division that gives 0, as 1 / n does.",
            _ => "",
        };
        return Fail($"Your code threw {thrown.GetType().Name}: {thrown.Message}{advice}");
    }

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

    /// <summary>
    /// Gives a failure a better hint, if the search finds one. The search runs the answer on inputs that it never
    /// promised to handle, so nothing that happens there changes the outcome.
    /// </summary>
    public Verdict Explained(Func<string?> search)
    {
        try
        {
            return Outcome == Outcome.Fail && search() is { } hint ? Fail(hint) : this;
        }
        catch (Exception)
        {
            return this;
        }
    }
}
