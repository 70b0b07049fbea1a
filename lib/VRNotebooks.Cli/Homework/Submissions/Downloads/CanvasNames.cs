using System.Globalization;
using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Homework;

/// <summary>Canvas's <c>garciaana_LATE_123_4567_work.dib</c>: a name, the user's number and the upload's number.</summary>
internal static partial class CanvasNames
{
    /// <summary>Nothing unless the class as a whole bears the form out: students call files <c>hw_1_2026_final</c> too.</summary>
    public static List<Upload> Read(IReadOnlyList<HandedInFile> files, FileWords words)
    {
        var alike = files.Select(Parse).OfType<Upload>().Where(upload => !words.IsFiller(upload.Student.Name)).ToList();
        var numberOwners = alike.Select(upload => upload.Student).Distinct().ToLookup(student => student.Id);
        var uploads = alike.FindAll(upload => numberOwners[upload.Student.Id].Count() == 1);

        var notebooks = uploads.FindAll(upload => upload.File.IsWork);
        var isMostOfTheClass = 2 * notebooks.Count >= files.Count(file => file.IsWork);
        return isMostOfTheClass && !IsCoursePrefix(notebooks) && !IsFolderEach(notebooks) ? uploads : [];
    }

    private static Upload? Parse(HandedInFile file)
    {
        var anonymous = Anonymous().Match(file.Name);
        var match = anonymous.Success ? anonymous : Named().Match(file.Name);
        if (!match.Success)
            return null;
        var id = match.Groups["id"].Value;
        var student = anonymous.Success
            ? new Student($"anon_{id}", id, Platform.CanvasAnonymous)
            : new Student(Names.Composed(match.Groups["name"].Value), id, Platform.Canvas);
        var number = match.Groups["upload"].Success ? long.Parse(match.Groups["upload"].Value, CultureInfo.InvariantCulture) : 0;
        return new(file, student) { Stamp = match.Value, Number = number, IsLate = match.Groups["late"].Success };
    }

    /// <summary>Whether all files start alike, as <c>stats_1_NUMBER_NAME</c> do, and are not just one student's few.</summary>
    private static bool IsCoursePrefix(List<Upload> uploads)
    {
        var isUnmistakable = uploads.Exists(upload => upload.IsLate || upload.Student.Platform == Platform.CanvasAnonymous);
        if (isUnmistakable || uploads.DistinctBy(upload => upload.Student.Name.ToUpperInvariant()).Count() != 1)
            return false;
        var id = uploads[0].Student.Id!;
        var isWeekOrYear = uploads.TrueForAll(upload => upload.Student.Id == id) && (id.Length <= 2 || FileWords.IsYear(id));
        return uploads.Count > (isWeekOrYear ? 1 : 2);
    }

    /// <summary>Canvas makes no folders, so one folder for each student is somebody else's doing.</summary>
    private static bool IsFolderEach(List<Upload> uploads)
    {
        var folders = uploads.GroupBy(upload => string.Join('/', upload.File.Folders)).ToList();
        return folders.Count > 1
            && folders.TrueForAll(folder => folder.Key.Length > 0 && folder.DistinctBy(upload => upload.Student).Count() == 1);
    }

    [GeneratedRegex("""
        ^(?<name>((?!_[0-9]+_).)+?) (?<late>_LATE|_late)? _(?<id>[0-9]+)
        _((?<upload>[0-9]{3,18})_. | (text|link)\.html$)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Named();

    [GeneratedRegex(@"^(?<late>LATE_)?anon_(?<id>[0-9A-Za-z]{5})_((?<upload>[0-9]{1,18})_.|(text|link)\.html$)")]
    private static partial Regex Anonymous();
}
