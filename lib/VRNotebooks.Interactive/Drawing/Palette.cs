namespace VRNotebooks.Interactive;

/// <summary>How a series is drawn. Dashes and symbols tell series apart where colour alone would not.</summary>
internal sealed record Pen(string Colour, string Dash = "solid", string Symbol = "circle", double Width = 2.5)
{
    /// <summary>The colour, seen through.</summary>
    public string Wash(double opacity)
    {
        byte[] rgb = Convert.FromHexString(Colour[1..]);
        return FormattableString.Invariant($"rgba({rgb[0]},{rgb[1]},{rgb[2]},{opacity})");
    }
}

/// <summary>
/// A colour and a symbol for each method. Five colours are from Okabe and Ito's colour-blind-safe set, the blue lightened
/// for dark pages; the olive and magenta are Paul Tol's; the brown stands apart from the blue of plain sampling.
/// </summary>
internal static class Palette
{
    public static Pen Plain { get; } = new("#1580C8");

    public static Pen Antithetic { get; } = new("#E69F00", Symbol: "square");

    public static Pen Control { get; } = new("#009E73", Symbol: "diamond");

    public static Pen Importance { get; } = new("#D55E00", Symbol: "triangle-up");

    public static Pen Stratified { get; } = new("#CC79A7", Symbol: "triangle-down");

    public static Pen Conditional { get; } = new("#A9714B", Symbol: "cross");

    public static Pen LatinHypercube { get; } = new("#999933", Symbol: "x");

    public static Pen Sobol { get; } = new("#EE3377", Symbol: "star");

    /// <summary>The colour of antithetic variates, since its points come in mirrored pairs.</summary>
    public static Pen Lattice => Antithetic;

    /// <summary>Shared with antithetic variates, which also reuse their draws.</summary>
    public static Pen CommonNumbers => Antithetic;

    /// <summary>For exact values and guide lines: a grey that shows on light and dark pages.</summary>
    public static Pen Reference { get; } = new("#888888", "dash", Width: 2);

    /// <summary>For the borders of strata.</summary>
    public static Pen Faint { get; } = new("#888888", Width: 0.5);

    /// <summary>For what went wrong, such as an interval that misses.</summary>
    public static Pen Miss { get; } = Importance with { Symbol = "x" };

    public static IReadOnlyList<Pen> All { get; } = [Plain, Antithetic, Control, Importance, Stratified, Conditional, LatinHypercube, Sobol];

    // Beside named methods, blue comes last: it would be taken for plain sampling.
    private static readonly Pen[] Spares = [Control, Stratified, Antithetic, Conditional, LatinHypercube, Sobol, Importance, Plain];

    private static readonly string[] Dashes = ["solid", "dash", "dot", "dashdot"];

    // A mix takes the colour of the first of its methods in this list.
    private static readonly (string Word, Pen Pen)[] Methods =
    [
        ("sobol", Sobol), ("lattice", Lattice), ("latin", LatinHypercube), ("stratif", Stratified), ("importance", Importance),
        ("conditional", Conditional), ("control", Control), ("antithetic", Antithetic), ("plain", Plain), ("exact", Reference),
    ];

    /// <summary>The pen of the method that a description names, or the plain one.</summary>
    public static Pen Of(string method) => Named(method).FirstOrDefault() ?? Plain;

    /// <summary>
    /// A different pen for each series. A method's pen goes to the series that uses it with the fewest others,
    /// and the rest take the pens left over.
    /// </summary>
    public static Pen[] Distinct(IEnumerable<string> methods)
    {
        Pen[][] wishes = [.. methods.Select(method => Named(method).ToArray())];
        var pens = new Pen?[wishes.Length];
        foreach (int i in Enumerable.Range(0, wishes.Length).OrderBy(i => wishes[i].Length))
            pens[i] = wishes[i].Except(pens).FirstOrDefault();

        IReadOnlyList<Pen> order = pens.Any(pen => pen is not null && pen != Reference) ? Spares : All;
        var spare = new Queue<Pen>(Enumerable.Range(0, wishes.Length + All.Count)
            .Select(i => order[i % All.Count] with { Dash = Dashes[i / All.Count % Dashes.Length] })
            .Where((pen, i) => i >= All.Count || !pens.Contains(pen)));
        return [.. pens.Select(pen => pen ?? spare.Dequeue())];
    }

    private static IEnumerable<Pen> Named(string method) =>
        Methods.Where(known => method.Contains(known.Word, StringComparison.OrdinalIgnoreCase)).Select(known => known.Pen);
}
