using System.Globalization;
using VRNotebooks.Cli.Homework;

namespace VRNotebooks.Cli.Tests.Homework;

internal enum DownloadForm
{
    Canvas,
    CanvasGroups,
    CanvasAnonymous,
    Moodle,
    MoodleGroups,
    MoodleAnonymous,
    Blackboard,
    Brightspace,
    Folders,
    Files,
}

internal enum RosterForm
{
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
    NumberedList,
    OwnSheet,
}

/// <summary>
/// A class made to mislead. Its names come from a short list, so that there are namesakes. All its kinds of number come
/// from one small range, of row numbers, years, times of day or dates, so that one student's is another's of another kind.
/// </summary>
internal sealed class MadeUpClass
{
    private static readonly string[] GivenNames = ["Ana", "Ana María", "Bo", "Zoé", "Zoe", "Jörg", "Mary-Jo", "Martin", "Thomas", "My", "Łukasz", "Иван"];
    private static readonly string[] FamilyNames = ["García", "García López", "Li", "Müller", "O'Neil", "van der Berg", "Martin", "Thomas", "Nguyen", "Петров"];

    private readonly Random _random;

    public MadeUpClass(int seed)
    {
        _random = new(seed);
        var size = _random.Next(3, 16);
        var lowest = Any(1, 101, 1150, 2020, 20261001);
        string[] Numbers() => [.. Enumerable.Range(lowest, size + 2).OrderBy(_ => _random.Next()).Select(Text)];
        var (numbers, users, participants, seats) = (Numbers(), Numbers(), Numbers(), Numbers());

        for (var at = 0; at < size; at++)
        {
            var (given, family) = (Any(GivenNames), Any(FamilyNames));
            var login = Names.Key(given[0] + family);
            login += Members.Exists(other => other.Login == login) ? Text(at) : "";
            Members.Add(new(given, family, login, numbers[at], users[at], participants[at], seats[at], $"Team {Text(1 + (at / 3))}"));
        }

        // Nothing could tell a stranger from the one namesake on a roster of names alone.
        Listed = Members.FindAll(member => !IsOrdinary(member) || _random.Next(8) > 0 || member == Members[0]);
        Submitting = Members.FindAll(member => _random.Next(5) > 0 || member == Members[0]);
    }

    public List<Member> Members { get; } = [];

    /// <summary>Those on the roster, in its order.</summary>
    public List<Member> Listed { get; }

    public List<Member> Submitting { get; }

    /// <summary>Whether no classmate has all the words of this name, or only words of it.</summary>
    public bool IsOrdinary(Member member) =>
        !Members.Exists(other => other != member && (member.Words.IsSubsetOf(other.Words) || member.Words.IsSupersetOf(other.Words)));

    /// <summary>The roster as CSV. Its last column is for the marks.</summary>
    public string Roster(RosterForm form)
    {
        string[] header = form switch
        {
            RosterForm.Canvas => ["Student", "ID", "SIS User ID", "SIS Login ID", "Quiz (54)", "Exercise 9 (55)"],
            RosterForm.Moodle => ["Identifier", "Full name", "ID number", "Email address", "Group", "Grade"],
            RosterForm.Blackboard => ["Last Name", "First Name", "Username", "Student ID", "Exercise 9 [Total Pts: 10.5 Score] |44"],
            RosterForm.Brightspace => ["OrgDefinedId", "Username", "Last Name", "First Name", "Exercise 9 Points Grade <Numeric MaxPoints:10.5>"],
            RosterForm.NumberedList => [Any("No", "#", "ID", "Number"), "Name", "Year", "Mark"],
            _ => ["Seat", "Partner", "Surname", "Name", "Student number", "Team", "Exercise 9"],
        };
        var rows = Listed.Select<Member, string[]>((member, at) => form switch
        {
            RosterForm.Canvas => [$"{member.Family}, {member.Given}", member.User, member.Number, member.Login, member.Seat, ""],
            RosterForm.Moodle => [$"Participant {member.Participant}", member.Name, member.Number, $"{member.Login}@example.edu", member.Team, ""],
            RosterForm.Blackboard => [member.Family, member.Given, member.Login, member.Number, "Needs Grading"],
            RosterForm.Brightspace => [$"#{member.Number}", $"#{member.Login}", member.Family, member.Given, ""],
            RosterForm.NumberedList => [Text(at + 1), Any(member.Name, $"{member.Family.ToUpperInvariant()} {member.Given}"), Text(2020 + at), ""],
            _ => [member.Seat, Any([.. Members]).Name, member.Family, member.Given, member.Number, member.Team, ""],
        });
        return string.Concat(rows.Prepend(header).Select(row => string.Join(',', row.Select(cell => $"\"{cell}\"")) + "\n"));
    }

    /// <summary>The path of each file, and those whose work it is.</summary>
    public Dictionary<string, Member[]> Download(DownloadForm form)
    {
        var isTeams = form is DownloadForm.CanvasGroups or DownloadForm.MoodleGroups;
        var habit = _random.Next(7);
        Dictionary<string, Member[]> files = [];
        foreach (var (at, member) in (isTeams ? Submitting.DistinctBy(member => member.Team) : Submitting).Index())
        {
            var other = Any([.. Members]);
            var own = Any("exercise-9", "final", $"hw_1_{other.Number}_2026", other.Name, $"{other.Name}_{other.Participant}_assignsubmission_file_x") + ".dib";
            var upload = Text(9000 + at);
            var path = form switch
            {
                DownloadForm.Canvas => $"{Squashed(member.Family + member.Given)}{Any("", "_LATE")}_{member.User}_{upload}_{own}",
                DownloadForm.CanvasGroups => $"{Squashed(member.Team)}_{member.User}_{upload}_{own}",
                DownloadForm.CanvasAnonymous => $"anon_a{upload}_{upload}_{own}",
                DownloadForm.Moodle => $"{member.Name}_{member.Participant}_assignsubmission_file{Any("/", "_/", "_")}{own}",
                DownloadForm.MoodleGroups => $"{member.Team}_{member.Seat}_assignsubmission_file/{own}",
                DownloadForm.MoodleAnonymous => $"Participant_{member.Participant}_assignsubmission_file/{own}",
                DownloadForm.Blackboard => $"Exercise 9_{member.Login}_attempt_2026-10-01-11-59-00_{own}",
                DownloadForm.Brightspace => $"{member.Seat}-{other.Number} - {member.Name} - Oct 1, 2026 115{Text(at % 10)} PM{Any(" - ", "/")}{own}",
                DownloadForm.Folders => $"class/{OwnName(member, habit)}/{Any("exercise-9.dib", "final.dib", $"{other.Name}.dib")}",
                _ => $"{OwnName(member, Any(habit, _random.Next(7)))}{Any("", " (1)", "_final", " 2026", " 2026-10-01 1159")}.dib",
            };

            // Namesakes cannot both have a file or a folder of one name.
            if (form < DownloadForm.Folders || !files.Values.Any(owners => Names.Key(owners[0].Name) == Names.Key(member.Name)))
                files[path] = isTeams ? [.. Members.Where(mate => mate.Team == member.Team)] : [member];
        }

        return files;
    }

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Squashed(string name) => string.Concat(name.ToLowerInvariant().Where(char.IsLetterOrDigit));

    private static string OwnName(Member member, int habit) => habit switch
    {
        0 => member.Name,
        1 => $"{member.Family.ToUpperInvariant()}, {member.Given}".Normalize(System.Text.NormalizationForm.FormD),
        2 => $"exercise-9_{string.Join('_', Names.Words(member.Name))}",
        3 => $"{member.Name} {member.Number}",
        4 => $"hw_1_{member.Number}_{Squashed(member.Given)}",
        5 => member.Login,
        _ => member.Number,
    };

    private T Any<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    /// <summary>A student, with the university's number, Canvas's, Moodle's, and one that identifies nobody.</summary>
    internal sealed record Member(string Given, string Family, string Login, string Number, string User, string Participant, string Seat, string Team)
    {
        public string Name => $"{Given} {Family}";

        public HashSet<string> Words => [.. Names.Words(Name)];

        /// <summary>Whether the text has every word of the name, as often as the name has it.</summary>
        public bool IsNamedInFull(string text) =>
            Names.Words(Name).CountBy(word => word).All(word => Names.Words(text).Count(word.Key.Equals) >= word.Value);
    }
}
