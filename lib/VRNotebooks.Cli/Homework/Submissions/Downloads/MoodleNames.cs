using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Homework;

/// <summary>Moodle's <c>Ana García_123_assignsubmission_file</c>, which names a folder or starts a file's name.</summary>
internal static partial class MoodleNames
{
    public static List<Upload> Read(IEnumerable<HandedInFile> files) =>
    [
        .. from file in files
           let match = file.FirstMatch(Prefix())
           where match.Success
           let id = match.Groups["id"].Success ? match.Groups["id"].Value : null
           select new Upload(file, new(Names.Composed(match.Groups["name"].Value), id, Platform.Moodle)) { Stamp = match.Value },
    ];

    /// <summary>The default group has no number. The name ends at the first number, whatever the student called the file.</summary>
    [GeneratedRegex(@"^(?<name>((?!_[0-9]+_).)+?)(_(?<id>[0-9]+))?_assignsubmission_")]
    private static partial Regex Prefix();
}
