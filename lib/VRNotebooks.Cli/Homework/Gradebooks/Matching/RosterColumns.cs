using System.Globalization;

namespace VRNotebooks.Cli.Homework;

/// <summary>Decides what each column of a roster holds, from its heading and its cells together.</summary>
internal static class RosterColumns
{
    /// <param name="header">The headings.</param>
    /// <param name="rows">The students' rows.</param>
    /// <param name="hasMaxima">Whether a row gives the columns' maxima, as in every export from Canvas.</param>
    public static ColumnKind[] KindsOf(List<string> header, List<List<string>> rows, bool hasMaxima)
    {
        string[][] columns = [.. header.Select((_, at) => rows.Select(row => Sheet.Cell(row, at)).Where(cell => cell.Length > 0).ToArray())];
        string[] keys = [.. header.Select(Names.Key)];
        var isCanvas = keys.Contains("student")
            && (keys.Any(key => key is "sisuserid" or "sisloginid") || (hasMaxima && keys.Contains("section")));

        ColumnKind KindOf(string heading, int at) => Headings.KindOf(heading) switch
        {
            _ when isCanvas && keys[at] == "id" => ColumnKind.CanvasId,
            _ when Most(columns[at], cell => Headings.IsParticipant(cell) && char.IsAsciiDigit(cell[^1])) => ColumnKind.MoodleParticipant,
            ColumnKind.Name or ColumnKind.StudentNumber when AreRowNumbers(columns[at]) => ColumnKind.Other,
            ColumnKind.Name when Most(columns[at], Names.IsNumber) => ColumnKind.StudentNumber,
            ColumnKind.Name when Most(columns[at], IsAddress) => ColumnKind.Email,
            var kind => kind,
        };

        ColumnKind[] kinds = [.. header.Select(KindOf)];
        int[] unknown = [.. Enumerable.Range(0, kinds.Length).Where(at => kinds[at] == ColumnKind.Other && !Headings.IsAboutOthers(header[at]))];
        if (!kinds.Contains(ColumnKind.Email) && unknown.FirstOrDefault(at => Most(columns[at], IsAddress), -1) is >= 0 and var addresses)
            kinds[addresses] = ColumnKind.Email;
        if (!kinds.Any(kind => kind is ColumnKind.Name or ColumnKind.GivenName or ColumnKind.FamilyName or ColumnKind.MoodleParticipant))
            GuessNames(kinds, columns, [.. unknown.Where(at => Most(columns[at], IsLikeName))]);
        return kinds;
    }

    /// <summary>Under headings in an unknown language, the name is the first column of words, or the first two if each has one word.</summary>
    private static void GuessNames(ColumnKind[] kinds, string[][] columns, int[] wordy)
    {
        bool IsHalf(int at) => wordy.Contains(at) && Most(columns[at], cell => !cell.Contains(' '));

        if (wordy.FirstOrDefault(at => 2 * columns[at].Distinct().Count() > columns[at].Length, -1) is not (>= 0 and var first))
            return;
        if (IsHalf(first) && IsHalf(first + 1))
            (kinds[first], kinds[first + 1]) = (ColumnKind.GivenName, ColumnKind.FamilyName);
        else
            kinds[first] = ColumnKind.Name;
    }

    /// <summary>1, 2, 3 and so on, in any order: whatever the heading says, no student knows such a number as his or her own.</summary>
    private static bool AreRowNumbers(string[] cells) =>
        cells.Length > 0 && Enumerable.Range(1, cells.Length).Select(number => number.ToString(CultureInfo.InvariantCulture)).ToHashSet().SetEquals(cells);

    private static bool IsAddress(string cell) => cell.IndexOf('@') > 0;

    private static bool IsLikeName(string cell) => cell.Length > 1 && cell.Any(char.IsLetter) && !cell.Any(letter => char.IsDigit(letter) || letter == '@');

    private static bool Most(string[] cells, Func<string, bool> test) => 2 * cells.Count(test) > cells.Length;
}
