namespace VRNotebooks.Cli.Homework;

/// <summary>A file, and what its path tells of it.</summary>
/// <param name="File">The file.</param>
/// <param name="Student">Whose it is.</param>
internal sealed record Upload(HandedInFile File, Student Student)
{
    /// <summary>The piece of the path that a platform wrote. What follows it is the student's to choose.</summary>
    public string Stamp { get; init; } = "";

    /// <summary>The folders around that piece.</summary>
    public string BeforeStamp => File.Path[..File.Path.IndexOf(Stamp, StringComparison.Ordinal)];

    /// <summary>When it was handed in, on platforms that download every attempt.</summary>
    public DateTime? Attempt { get; init; }

    /// <summary>Canvas numbers its uploads in order, so the highest is the newest.</summary>
    public long Number { get; init; }

    public bool IsLate { get; init; }
}
