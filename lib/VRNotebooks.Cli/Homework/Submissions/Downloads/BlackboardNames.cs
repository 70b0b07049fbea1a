using System.Globalization;
using System.Text.RegularExpressions;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Homework;

/// <summary>Blackboard's <c>Title_login_attempt_2026-10-01-11-30-00_work.dib</c>, with a receipt for each attempt.</summary>
internal static partial class BlackboardNames
{
    public static List<Upload> Read(IEnumerable<HandedInFile> files)
    {
        var attempts = files.Select(file => (File: file, Match: file.FirstMatch(Attempt())))
            .Where(entry => entry.Match.Success)
            .GroupBy(entry => entry.Match.Groups["owner"].Value)
            .ToList();
        string[] owners = [.. attempts.Select(own => own.Key)];

        List<Upload> uploads = [];
        foreach (var own in attempts)
        {
            var receipts = own.Where(entry => entry.Match.Groups["receipt"].Success).Select(entry => Receipt(entry.File));
            var receipt = receipts.FirstOrDefault(found => found.Success && own.Key.EndsWith($"_{found.Groups["login"]}", StringComparison.Ordinal));
            var login = receipt?.Groups["login"].Value ?? LoginIn(own.Key, owners);
            var student = new Student(receipt?.Groups["name"].Value ?? "", login, Platform.Blackboard) { Label = Names.Composed(login) };
            uploads.AddRange(own.Select(entry => new Upload(entry.File, student)
            {
                Stamp = entry.Match.Value,
                Attempt = Time(entry.Match.Groups["time"].Value),
            }));
        }

        return uploads;
    }

    /// <summary>Both the title and a login may hold an underscore. The title is what the whole class shares.</summary>
    private static string LoginIn(string owner, string[] owners)
    {
        var shared = owners.Min(other => owner.AsSpan().CommonPrefixLength(other));
        var titleEnd = owner.AsSpan(0, shared).LastIndexOf('_');
        return owner[((titleEnd >= 0 ? titleEnd : owner.LastIndexOf('_')) + 1)..];
    }

    private static DateTime? Time(string text) =>
        DateTime.TryParseExact(text, "yyyy-MM-dd-HH-mm-ss", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time) ? time : null;

    private static Match Receipt(HandedInFile file)
    {
        try
        {
            return NameLine().Match(TextFile.Decode(file.ReadBytes(), file.Name).Text);
        }
        catch (InputException)
        {
            return Match.Empty;
        }
    }

    [GeneratedRegex(@"^(?<owner>.+?_.+?)_attempt_(?<time>[0-9]{4}(-[0-9]{2}){5})(?<receipt>\.txt$)?")]
    private static partial Regex Attempt();

    [GeneratedRegex(@"\AName: *(?<name>.{1,200}) \((?<login>[^()\n]+)\) *(\n|\z)")]
    private static partial Regex NameLine();
}
