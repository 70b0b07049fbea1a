using System.Reflection;

namespace VRNotebooks.Tests.Architecture;

public class LayerTests
{
    /// <summary>The library's folders, each of which may use only those before it.</summary>
    private static readonly string[] Layers =
    [
        "Checks", "Numerics", "Formulas", "Points", "Simulations", "Statistics", "Engine", "Results",
        "Estimation", "Methods", "Quantiles", "Studies", "Auto",
    ];

    private static IReadOnlyList<Use> LibraryUses => ProjectSource.Library.Uses;

    [Theory]
    [InlineData("VRNotebooks")]
    [InlineData("VRNotebooks.Interactive")]
    [InlineData("VRNotebooks.Cli")]
    public void Folders_depend_one_way_only(string project)
    {
        IReadOnlyList<Use> uses = project == "VRNotebooks" ? LibraryUses : ProjectSource.Read(project).Uses;
        Assert.NotEmpty(uses);
        AssertNone(new FolderGraph(uses).Cycles());
    }

    /// <summary>In particular, the pipeline in Estimation names no method, and no method names Auto.</summary>
    [Fact]
    public void Each_layer_of_the_library_uses_only_those_before_it()
    {
        IEnumerable<string> folders = LibraryUses.SelectMany(use => new[] { Layer(use.File), Layer(use.DeclaredIn) });
        Assert.Equal(Layers.Order(), folders.Distinct().Order());
        AssertNone(LibraryUses.Where(use => Rank(use.DeclaredIn) > Rank(use.File)));

        static int Rank(string file) => Array.IndexOf(Layers, Layer(file));
    }

    [Fact]
    public void Points_and_statistics_know_nothing_of_formulas() =>
        AssertNone(Between("Points", "Formulas").Concat(Between("Statistics", "Formulas")));

    [Fact]
    public void No_method_uses_another()
    {
        Use[] withinMethods = Between("Methods", "Methods");
        Assert.NotEmpty(withinMethods);
        AssertNone(withinMethods.Where(use => use.File.Split('/')[1] != use.DeclaredIn.Split('/')[1]));
    }

    /// <summary>Each method declares its own, and two with one number would share their draws.</summary>
    [Fact]
    public void No_two_purposes_have_the_same_streams()
    {
        Purpose[] purposes =
        [
            .. from type in typeof(Purpose).Assembly.GetTypes()
               from field in type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
               where field.FieldType == typeof(Purpose)
               select (Purpose)field.GetValue(null)!,
        ];
        Assert.Contains(Purpose.Run, purposes);
        Assert.Distinct(purposes);
    }

    [Theory]
    [InlineData("A/One.cs", "B/Two.cs", "A/Three.cs", "B -> A -> B")]
    [InlineData("A/One.cs", "A/Inner/Two.cs", "A/Three.cs", "A/Inner -> A/*.cs -> A/Inner")]
    [InlineData("A/Left/One.cs", "B/Two.cs", "A/Right/Three.cs", "B -> A -> B")]
    [InlineData("A/One.cs", "B/Two.cs", "C/Three.cs", null)]
    public void A_cycle_is_found_through_the_members_of_a_partial_class(
        string one, string two, string three, string? cycle)
    {
        ProjectSource source = new("Example",
        [
            (one, "static partial class Verbs { static int First() => Second(); }"),
            (two, "static partial class Verbs { static int Second() => Verbs.Third(); }"),
            (three, "static partial class Verbs { static int Third() => 3; }"),
        ]);
        string? found = new FolderGraph(source.Uses).Cycles().SingleOrDefault();
        Assert.Equal(cycle, found?.Split('\n')[0]);
        Assert.True(found is null || found.Contains($"{two}:1 uses Verbs.Third() of {three}", StringComparison.Ordinal));
    }

    private static string Layer(string file) => file.Split('/')[0];

    private static Use[] Between(string user, string used) =>
        [.. LibraryUses.Where(use => Layer(use.File) == user && Layer(use.DeclaredIn) == used)];

    private static void AssertNone<T>(IEnumerable<T> faults)
    {
        string list = string.Join('\n', faults);
        Assert.True(list.Length == 0, list);
    }
}
