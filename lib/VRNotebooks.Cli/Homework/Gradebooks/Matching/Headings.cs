using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Homework;

/// <summary>What a column of a roster holds.</summary>
internal enum ColumnKind
{
    /// <summary>Nothing that tells who the row is: marks, row numbers, a tutor's name.</summary>
    Other,
    Name,
    GivenName,
    MiddleName,
    FamilyName,

    /// <summary>The number that the university gave the student.</summary>
    StudentNumber,
    Login,
    Email,
    Group,
    CanvasId,
    CanvasAnonymousId,
    MoodleParticipant,
}

/// <summary>Reads a column's heading, in the languages likeliest to be met. Every word must be known: "Partner's name" is no name.</summary>
internal static partial class Headings
{
    private static readonly HashSet<string> Students = Names.Set(
        "student students learner candidate participant who étudiant étudiante élève estudiante alumno aluno studente studierende студент");

    private static readonly HashSet<string> Qualifiers = Names.Set(
        "s e l d de du del di do of the and et y und sis org defined university uni campus school institutional moodle full complet "
        + "completo vollständiger display sortable legal address adresse dirección electrónico primer segundo 1 2");

    private static readonly HashSet<string> Numbers = Names.Set(
        "id sid uid number no nr num n numero nummer code identifier identifiant orgdefinedid studentid userid idnumber studentnumber "
        + "studentnummer matrikelnummer matrikel matrikelnr matricule matrícula matricola matriculation matric registration reg roll exam dni");

    private static readonly HashSet<string> Logins = Names.Set("login username netid account benutzername anmeldename gebruikersnaam логин");
    private static readonly HashSet<string> Users = Names.Set("user net utilisateur usuario utente");
    private static readonly HashSet<string> Emails = Names.Set("email mail emailaddress courriel correo");
    private static readonly HashSet<string> Groups = Names.Set("group groups team groupe gruppe gruppen grupo gruppo groep équipe equipo");
    private static readonly HashSet<string> FullNames = Names.Set("name names fullname nom nombre nombres nome naam фио");
    private static readonly HashSet<string> Given = Names.Set("first given preferred firstname forename prénom vorname voornaam imię имя");
    private static readonly HashSet<string> Middle = Names.Set("middle tussenvoegsel отчество");

    private static readonly HashSet<string> Family = Names.Set(
        "last family lastname surname famille nachname familienname apellido apellidos cognome sobrenome achternaam nazwisko фамилия");

    private static readonly HashSet<string> Others = Names.Set(
        "partner tutor teacher instructor marker grader supervisor advisor mentor reviewer assistant ta parent comment comments note notes");

    public static ColumnKind KindOf(string heading)
    {
        // "Name:" starts a line of a title, and a heading holds no address.
        if (heading.AsSpan().ContainsAny('@', ':'))
            return ColumnKind.Other;
        string[] all = Names.Tokens(Remark().Replace(heading, ""));
        string[] words = [.. all.Where(word => !Qualifiers.Contains(word) && !Students.Contains(word))];
        bool Has(HashSet<string> set) => words.Any(set.Contains);
        bool Only(params HashSet<string>[] sets) => words.All(word => sets.Any(set => set.Contains(word)));

        return words switch
        {
            [] => all.Any(Students.Contains) && !all.Any(Names.IsNumber) ? ColumnKind.Name : ColumnKind.Other,
            ["canvas", "id"] or ["canvas", "user", "id"] => ColumnKind.CanvasId,
            ["anonymous", "id"] => ColumnKind.CanvasAnonymousId,
            _ when IsGroup(words) => ColumnKind.Group,
            _ when Has(Emails) && Only(Emails, Numbers) => ColumnKind.Email,
            ["user", "id"] => ColumnKind.StudentNumber,
            _ when (Has(Logins) || Has(Users)) && Only(Logins, Users, Numbers, FullNames) => ColumnKind.Login,
            ["no" or "nr" or "n" or "num"] when all.Length == 1 => ColumnKind.Other,
            _ when Only(Numbers) && words is not ["exam"] => ColumnKind.StudentNumber,
            _ when !Only(FullNames, Given, Middle, Family) => ColumnKind.Other,
            _ when Has(Given) && (Has(Family) || words.Contains("nom") || all.Contains("und")) => ColumnKind.Name,
            _ when Has(Family) && words.Contains("nombre") => ColumnKind.Name,
            _ when Has(Given) => ColumnKind.GivenName,
            _ when Has(Family) => ColumnKind.FamilyName,
            _ => Has(Middle) ? ColumnKind.MiddleName : ColumnKind.Name,
        };
    }

    /// <summary>Whether the column may well hold the name of somebody else than its row's student.</summary>
    public static bool IsAboutOthers(string heading) => Names.Words(heading).Any(Others.Contains);

    /// <summary>What Moodle writes before a participant's number, in most of its European languages.</summary>
    public static bool IsParticipant(string text) => Participant().IsMatch(Names.Key(text));

    /// <summary>"Team", "Project group" and "Group name", but not "Group project", which holds marks.</summary>
    private static bool IsGroup(string[] words) =>
        words.Length <= 3 && words.LastOrDefault(word => !FullNames.Contains(word) && !Numbers.Contains(word)) is { } last && Groups.Contains(last);

    [GeneratedRegex(@"\([^)]*\)")]
    private static partial Regex Remark();

    [GeneratedRegex(@"^(participante?|partecipante|teilnehm\p{L}+|deelnemer|delta[gk]\p{L}+|uczestnik|участник)[0-9]*$")]
    private static partial Regex Participant();
}
