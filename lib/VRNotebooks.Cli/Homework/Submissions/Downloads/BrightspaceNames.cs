using System.Globalization;
using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Homework;

/// <summary>Brightspace's <c>40101-777 - Ana García - Oct 1, 2026 1159 PM</c>, which names a folder or starts a file's name.</summary>
internal static partial class BrightspaceNames
{
    /// <summary>The date is in the teacher's language.</summary>
    private static readonly string[] Languages = ["en", "fr", "es", "nl", "pt", "de"];

    public static List<Upload> Read(IEnumerable<HandedInFile> files) =>
    [
        .. from file in files
           let match = file.FirstMatch(Prefix())
           where match.Success
           let student = new Student(Names.Composed(match.Groups["name"].Value), match.Groups["id"].Value, Platform.Brightspace)
           select new Upload(file, student) { Stamp = match.Value, Attempt = Time(match.Groups["time"].Value) },
    ];

    private static DateTime? Time(string text)
    {
        var clock = Clock().Match(text);
        if (!clock.Success)
            return null;
        var hour = int.Parse(clock.Groups["hour"].Value, CultureInfo.InvariantCulture);
        var minute = int.Parse(clock.Groups["minute"].Value, CultureInfo.InvariantCulture);
        if (clock.Groups["half"].Success)
            hour = (hour % 12) + (clock.Groups["half"].Value is "P" or "p" ? 12 : 0);

        foreach (var language in Languages)
        {
            if (DateOnly.TryParse(text[..clock.Index], CultureInfo.GetCultureInfo(language), out var day))
                return day.ToDateTime(TimeOnly.MinValue.AddHours(hour).AddMinutes(minute));
        }

        return null;
    }

    [GeneratedRegex(@"^(?<id>[0-9]+)-[0-9]+ - (?<name>.+?) - (?<time>((?! - ).)*[0-9]{4}.*?)( - |$)")]
    private static partial Regex Prefix();

    [GeneratedRegex(@"\s(?<hour>[0-9]{1,2})\s?[:_.h]?\s?(?<minute>[0-9]{2})(\s?(?<half>[AaPp])\.?\s?[Mm]\.?)?$")]
    private static partial Regex Clock();
}
