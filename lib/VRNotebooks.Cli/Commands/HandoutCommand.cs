using System.CommandLine;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Homework;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Commands;

internal sealed class HandoutCommand : Command
{
    public HandoutCommand()
        : base("handout", "Make the zip that students get: an exercise without its solutions, and all that it needs to run.")
    {
        var path = CommonOptions.Master();
        var target = new Option<string>("--out") { Description = "The zip to write.", HelpName = "FILE.zip", Required = true };
        var gradescope = new Option<bool>("--gradescope")
        {
            Description = "Write Gradescope's autograder instead. It holds the solutions, and is not for students.",
        };
        Add(path);
        Add(target);
        Add(gradescope);
        SetAction(async (parsed, cancel) =>
        {
            var zip = parsed.GetRequiredValue(target);
            if (!NotebookReader.HasExtension(zip, ".zip"))
                throw new InputException($"--out must end in .zip, and '{zip}' does not.");
            var master = Master.Read(parsed.GetRequiredValue(path), parsed.Output());
            if (parsed.GetValue(gradescope) && !master.CheckedParts.Any())
                throw new InputException($"{master.Notebook.Name} has no check for an autograder to run.");
            var course = StudentKit.CourseOf(master);
            await CourseSetup.EnsureAsync(course, parsed.Output(), cancel);

            var files = new ExerciseFiles(master);
            foreach (var warning in files.Warnings)
                parsed.Output().WriteLine($"Warning: {warning}");
            if (parsed.GetValue(gradescope))
                WriteAutograder(zip, master, course, files, parsed.Output());
            else
                WriteHandout(zip, master, course, files, parsed.Output());
        });
    }

    private static void WriteHandout(string zip, Master master, Course course, ExerciseFiles files, TextWriter output)
    {
        new FileSet { { zip, Handout.Zip(master, course, files) } }.WriteTo(".");
        var points = Points.Text(master.Parts.Sum(part => part.Points));
        output.WriteLine($"Wrote {zip}: {Wording.Count(master.Parts.Count, "part")}, {points} points in all.");
        List("Students also get", files.ForStudents.Keys, output);
        List("Kept back for grading", files.ForGrading.Keys.Except(files.ForStudents.Keys), output);
    }

    private static void WriteAutograder(string zip, Master master, Course course, ExerciseFiles files, TextWriter output)
    {
        new FileSet { { zip, Autograder.Zip(master, course, files) } }.WriteTo(".");
        output.WriteLine($"Wrote {zip}, the autograder for Gradescope. It holds the solutions: do not give it to students.");
        var points = Points.Text(master.CheckedParts.Sum(part => part.Points));
        output.WriteLine($"In the assignment's settings, give the autograder {points} points and at least 3 GB of memory.");
    }

    private static void List(string heading, IEnumerable<string> paths, TextWriter output)
    {
        var names = paths.Select(path => FileSet.RelativePath(Course.Homework, path)).ToList();
        if (names.Count > 0)
            output.WriteLine($"{heading}: {string.Join(", ", names)}");
    }
}
