namespace VRNotebooks.Cli.Homework;

/// <summary>
/// A class's files, sorted by student. The form of their names is decided once, from all of them,
/// because any one name can look like a platform's by chance.
/// </summary>
/// <param name="Form">What named the files, in words for the teacher.</param>
/// <param name="Students">Each student's files.</param>
/// <param name="PassedOver">Files that are nobody's and are not notebooks.</param>
internal sealed record Download(string Form, ILookup<Student, Upload> Students, IReadOnlyList<HandedInFile> PassedOver)
{
    /// <param name="files">All that was handed in.</param>
    /// <param name="exercise">The master's name, which many students leave on their file.</param>
    public static Download Sort(IReadOnlyList<HandedInFile> files, string exercise)
    {
        var words = new FileWords(exercise);
        (string Form, List<Upload> Uploads)[] readings =
        [
            ("a Moodle download", MoodleNames.Read(files)),
            ("a Blackboard download", BlackboardNames.Read(files)),
            ("a Brightspace download", BrightspaceNames.Read(files)),
            ("a Canvas download", CanvasNames.Read(files, words)),
        ];

        // If two forms fit equally, the one that ends earlier in the paths is the platform's, and the other a student's doing.
        var (form, uploads) = readings.MaxBy(reading =>
            (reading.Uploads.Count, -reading.Uploads.Sum(upload => upload.BeforeStamp.Length + upload.Stamp.Length)));

        // So is a form that few files have, inside one student's folder.
        var work = files.Where(file => file.IsWork).ToList();
        if (2 * uploads.Count <= work.Count)
            uploads.RemoveAll(upload => !work.TrueForAll(file => file.Path.StartsWith(upload.BeforeStamp, StringComparison.Ordinal)));

        // Work that came by e-mail is often dropped into a platform's download.
        var others = OwnNames.Read([.. files.Except(uploads.Select(upload => upload.File))], words);
        if (uploads.Count == 0)
            form = "files or folders named after their students";
        else if (others.Count > 0)
            form += $" and {Wording.Count(others.Count, "other file")}";

        List<Upload> all = [.. uploads, .. others];
        var labels = Labels(all.Select(upload => upload.Student).Distinct());
        var students = all.ToLookup(upload => upload.Student with { Label = labels[upload.Student] });

        // Brightspace adds a page that lists the files.
        var passedOver = files.Except(all.Select(upload => upload.File)).Where(file => file.Name != "index.html");
        return new(form, students, [.. passedOver]);
    }

    /// <summary>Labels name files, so they must differ by more than letter case.</summary>
    private static Dictionary<Student, string> Labels(IEnumerable<Student> students)
    {
        Dictionary<Student, string> labels = [];
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        foreach (var namesakes in students.GroupBy(student => student.Label, StringComparer.OrdinalIgnoreCase))
        {
            foreach (var student in namesakes)
            {
                // Moodle calls every anonymous student "Participant".
                var needsId = student.Id is not null && (namesakes.Count() > 1 || student.Name == "Participant");
                var plain = needsId ? $"{student.Label} {student.Id}" : student.Label;
                var label = plain;
                for (var copy = 2; !taken.Add(label); copy++)
                    label = $"{plain} [{copy}]";
                labels[student] = label;
            }
        }

        return labels;
    }
}
