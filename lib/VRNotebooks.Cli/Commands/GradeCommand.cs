using System.CommandLine;
using VRNotebooks.Cli.Homework;

namespace VRNotebooks.Cli.Commands;

internal sealed class GradeCommand : Command
{
    public GradeCommand()
        : base("grade", "Mark a class's submissions with the master's checks; write grades.csv, feedback and a summary.")
    {
        var master = CommonOptions.Master();
        var work = new Argument<string>("FOLDER") { Description = "A folder or a zip of .dib and .ipynb submissions." };
        var results = new Option<string>("--out") { Description = "The folder of results. Give the same one to resume or to mark again.", HelpName = "DIR", Required = true };
        var roster = new Option<string>("--roster") { Description = "Your gradebook, as CSV or .xlsx. A copy is filled in.", HelpName = "FILE" };
        var column = new Option<string>("--column") { Description = "The roster's column for the marks. By default, the one named like the master.", HelpName = "HEADING" };
        var scale = new Option<bool>("--scale") { Description = "Convert the marks to the maximum of the roster's column." };
        var seed = new Option<long?>("--seed") { Description = "The private seed. By default, the one recorded in DIR, or else a fresh one.", HelpName = "N" };
        var timeout = CommonOptions.Timeout();
        timeout.Description = "How long one part may run, its checks included. By default, 30.";
        var memory = new Option<int?>("--memory") { Description = "How much memory one submission may hold. By default, 2048.", HelpName = "MB" };
        var allow = new Option<string[]>("--allow")
        {
            Description = "Run this student's held code, which you have read. Repeat it for each student.",
            HelpName = "STUDENT",
        };
        Add(master);
        Add(work);
        foreach (var option in (Option[])[results, roster, column, scale, seed, timeout, memory, allow])
            Add(option);

        SetAction(async (parsed, cancel) =>
        {
            if (parsed.GetValue(memory) is < 512)
                throw new InputException("--memory must be at least 512: the kernel itself needs most of that.");
            if (parsed.GetValue(column) is not null && parsed.GetValue(roster) is null)
                throw new InputException("--column names a column of the roster, so it needs --roster.");
            if (parsed.GetValue(scale) && parsed.GetValue(roster) is null)
                throw new InputException("--scale converts to the maximum in the roster, so it needs --roster.");
            var grading = new Grading(Master.Read(parsed.GetRequiredValue(master), parsed.Output()), parsed.GetRequiredValue(work), parsed.GetRequiredValue(results))
            {
                Roster = parsed.GetValue(roster) is { } path ? new(path, parsed.GetValue(column), parsed.GetValue(scale)) : null,
                Allowed = parsed.GetValue(allow) ?? [],
                Seed = parsed.GetValue(seed),
                Time = parsed.GetValue(timeout)?.Time ?? TimeSpan.FromSeconds(30),
                Megabytes = parsed.GetValue(memory) ?? 2048,
                Sandbox = Sandbox.Find(),
            };
            await grading.RunAsync(parsed.Output(), cancel);
        });
    }
}
