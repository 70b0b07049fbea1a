namespace VRNotebooks.Cli.Homework;

/// <summary>The rows to which a submission belongs, or the reason why that is not sure.</summary>
/// <param name="People">If it is sure, one person or a group's members. Otherwise the rows that some of the evidence fits.</param>
/// <param name="Doubt">Null if it is sure.</param>
internal sealed record Finding(IReadOnlyList<Person> People, string? Doubt = null)
{
    public static Finding None { get; } = new([], "no row has this name or identifier");

    /// <summary>No identifier backs the name up.</summary>
    public bool IsByNameAlone { get; init; }

    /// <summary>Sure if exactly one row fits.</summary>
    public static Finding Among(IReadOnlyList<Person> people) => people.Count switch
    {
        0 => None,
        1 => new(people),
        _ => new(people, "it fits more than one row"),
    };
}
