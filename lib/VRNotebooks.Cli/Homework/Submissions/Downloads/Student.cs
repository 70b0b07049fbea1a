namespace VRNotebooks.Cli.Homework;

/// <summary>Who named a submission's files, and so what kind of identifier their names carry.</summary>
internal enum Platform
{
    /// <summary>The student or the teacher chose the name, and it may hold anything.</summary>
    None,

    /// <summary>The identifier is Canvas's own number of the user. In group work it is any one member's.</summary>
    Canvas,

    /// <summary>The identifier is a random code, and there is no name.</summary>
    CanvasAnonymous,

    /// <summary>The identifier is a participant's number within one assignment, or else a group's.</summary>
    Moodle,

    /// <summary>The identifier is the login. There is a name only if the download has a receipt.</summary>
    Blackboard,

    /// <summary>The identifier is Brightspace's own number of the user, which its export of grades lacks.</summary>
    Brightspace,
}

/// <summary>Who handed a submission in: a person or a group.</summary>
/// <param name="Name">As the file or its folder gives it.</param>
/// <param name="Id">The identifier that a platform put in the file's name, if one did.</param>
/// <param name="Platform">Which platform that was.</param>
internal sealed record Student(string Name, string? Id = null, Platform Platform = Platform.None)
{
    /// <summary>What heads the student's row: the name, with the number if a classmate has the same name.</summary>
    public string Label { get; init; } = Name;

    /// <summary>The folder around a file that names its student itself. In a class of one, that may be the student's own.</summary>
    public string? Folder { get; init; }
}
