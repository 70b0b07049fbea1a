namespace VRNotebooks.Cli.Homework;

// The master's checks, and the result that they give a part.
internal sealed partial class Examination
{
    private const string HeldMessage =
        "This part, or code that it relies on, uses something that answers do not need, such as files or reflection.";

    private async Task<PartResult> MarkAsync(Part part, MasterCell checks, CancellationToken cancel)
    {
        var attempt = _attempts[part];
        var result = await CheckAsync(part, checks, cancel);
        var pinned = paper.Pinned.For(checks).ToList();
        if (result.Outcome != Outcome.Passed && sheet.For(part).Any())
        {
            attempt.Offences.AddRange(attempt.WaitsFor.Concat(_names.HeldBehind(pinned.SelectMany(cell => cell.AnswerNames))));
            var taken = string.Join(", ", _names.Among(pinned.SelectMany(cell => cell.OwnNames)));
            if (taken.Length > 0)
            {
                _doubts.Add($"Part {part.Name} does not pass, and the code declares or changes {taken}, which its check uses. "
                    + "The check kept the master's meaning.");
            }
        }

        return attempt.Offences.Count == 0
            ? result
            : new(Outcome.Held, [HeldMessage]) { ForTeacher = [.. attempt.Offences.Distinct()] };
    }

    private async Task<PartResult> CheckAsync(Part part, MasterCell checks, CancellationToken cancel)
    {
        var attempt = _attempts[part];
        if (attempt.Mishap is { IsFatal: true })
            return new(Outcome.Error, attempt.Messages);

        var visible = await RunChecksAsync(part, checks, PieceKind.VisibleChecks, cancel);
        var outcome = visible.Outcome;
        if (outcome == Outcome.Unanswered && sheet.For(part).Any())
            attempt.Messages.Add("Your code, or an earlier answer that it uses, still throws NotImplementedException or gives NaN.");
        if (outcome != Outcome.Passed)
        {
            // When the answer itself does not compile, that the check cannot find it is no news.
            var isEcho = outcome == Outcome.Error && visible.Mishap is { IsFatal: false } && attempt.Mishap is not null;
            return new(outcome, isEcho ? attempt.Messages : [.. attempt.Messages, .. visible.Causes]);
        }

        var hidden = await RunChecksAsync(part, checks, PieceKind.HiddenChecks, cancel);
        if (hidden.Outcome != Outcome.Passed)
        {
            var why = hidden.Mishap is { IsFatal: true } fatal ? $": it {fatal.Cause}" : "";
            attempt.Messages.Add($"Your answer passes the checks in your notebook, but not a hidden one{why}.");
            var how = why == "" ? Outcome.FailedHidden : Outcome.Error;
            return new(how, attempt.Messages) { ForTeacher = [.. hidden.Causes] };
        }

        if (visible.Verdicts.Count + hidden.Verdicts.Count == 0)
            return new(Outcome.Error, [.. attempt.Messages, CheckReport.NoVerdict]);
        return new(Outcome.Passed, attempt.Messages)
        {
            HasVisibleVerdict = visible.IsJudged,
            HasHiddenVerdict = hidden.IsJudged,
        };
    }

    private async Task<CheckReport> RunChecksAsync(Part part, MasterCell checks, PieceKind kind, CancellationToken cancel)
    {
        var attempt = _attempts[part];
        var partSeed = Seeds.For(seed, part);
        var report = new CheckReport([], null);
        foreach (var cell in paper.Pinned.For(checks).Where(cell => cell.Kind == kind))
        {
            var compiled = await CompileAsync(cell, [attempt], cancel);
            if (cell.IsForTheStudent)
                await _session.RunAsync(cell.Cell, compiled, room.Time, cancel);
            else
                report = await attempt.TimeAsync(time => _session.CheckAsync(cell.Cell, compiled, partSeed, time, cancel));
        }

        var proof = Proof?.Parts[part.Name];
        var isVerdictDue = kind == PieceKind.HiddenChecks ? proof?.HasHiddenVerdict : proof?.HasVisibleVerdict;
        if (isVerdictDue is true && report is { IsJudged: false, Outcome: Outcome.Passed })
            report = report with { Verdicts = [CheckReport.Silent] };
        if (report.Verdicts.Contains(CheckReport.Silent))
            _doubts.Add($"A check of part {part.Name} gave no verdict, and so failed. The code may have kept it from running.");
        attempt.Offences.AddRange(report.RefusedFiles.Select(path => $"The code tried to read {path}, not a file of the exercise."));
        return report;
    }
}
