using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

// The student's cells: each is screened, and then run or held.
internal sealed partial class Examination
{
    private const int MaxOffences = 20;
    private const int CompilerStackBytes = 256 << 20;
    private static readonly TimeSpan ScreenLimit = TimeSpan.FromMinutes(2);

    private async Task RunAnswerAsync(Part part, MasterCell answerCell, CancellationToken cancel)
    {
        var attempt = _attempts[part];
        await RunGivenAsync(answerCell, cancel);

        // With the stub in place, later parts that mention this one still compile.
        if (sheet.For(part).All(answer => answer.IsHelper))
            await RunUnscreenedAsync(answerCell.Visible!.Source, attempt, cancel);
        var runsHelpers = true;
        foreach (var answer in sheet.For(part).Where(answer => runsHelpers || !answer.IsHelper))
        {
            var mishap = await RunStudentsAsync(answer, answerCell.Visible!.Source, attempt, cancel);
            if (!answer.IsHelper)
                attempt.Mishap = mishap;
            if (mishap is null)
                continue;
            attempt.Messages.Add($"Cell {answer.Cell} {mishap}");
            if (mishap.IsFatal && !answer.IsHelper)
                return;

            // An experiment left in the notebook does not cost the part, but a part gets only one fresh start.
            if (mishap.IsFatal)
                (runsHelpers, attempt.Left) = (false, room.Time);
        }
    }

    private async Task<Mishap?> RunStudentsAsync(Answer answer, string stub, Attempt attempt, CancellationToken cancel)
    {
        await _session.ReadyAsync(cancel);
        if (await ScreenAsync(answer, cancel) is not { } ruling)
        {
            attempt.Offences.Add($"Cell {answer.Cell} takes too long to compile, and could not be screened.");
            return null;
        }

        var offences = ruling.Offences.Take(MaxOffences)
            .Select(offence => $"Cell {answer.Cell}, line {offence.Line} {offence.What}: {offence.Text}")
            .ToList();
        attempt.Offences.AddRange(offences);
        attempt.WaitsFor.UnionWith(_names.Add(ruling.Compiled, offences));
        if (ruling.Errors is { } errors)
            return new("does not compile", paper.Names.Plain(errors)) { IsCompileError = true };
        var cell = new Cell(Cell.CSharp, ruling.Code);
        if (offences.Count == 0)
            return await attempt.TimeAsync(time => _session.RunAsync(cell, ruling.Compiled, time, cancel));

        // Later cells still get its using lines, and the stub in its place.
        var usings = string.Join('\n', ruling.Compiled.Root.Usings.Select(line => line.ToString()));
        if (usings.Length > 0 && !Directives.In(usings).Any()
            && CompiledCell.Parse(usings) is { Members.Count: 0, ContainsDirectives: false })
            await RunUnscreenedAsync(usings, attempt, cancel);
        if (!answer.IsHelper)
            await RunUnscreenedAsync(stub, attempt, cancel);
        return null;
    }

    /// <summary>
    /// Null if the compiler takes too long. It cannot be stopped, so it has a thread that ends with the tool.
    /// </summary>
    private async Task<Ruling?> ScreenAsync(Answer answer, CancellationToken cancel)
    {
        var (scope, admission) = (_session.Scope, paper.Admission);
        var screening = new Task<Ruling>(() => admission.Rule(scope, answer.Text, IsAllowed),
            TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(screening.RunSynchronously, CompilerStackBytes) { IsBackground = true }.Start();
        try
        {
            return await screening.WaitAsync(ScreenLimit, cancel);
        }
        catch (TimeoutException)
        {
            return null;
        }
    }

    private async Task RunUnscreenedAsync(string code, Attempt attempt, CancellationToken cancel)
    {
        await _session.ReadyAsync(cancel);
        var cell = new Cell(Cell.CSharp, code);
        await attempt.TimeAsync(time => _session.RunAsync(cell, _session.Compile(cell, Author.Student), time, cancel));
    }
}
