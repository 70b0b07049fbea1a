using Microsoft.CodeAnalysis.CSharp;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// All that is worked out from a master once, for the whole class. The slow part waits until somebody needs marking.
/// </summary>
internal sealed class ExamPaper
{
    private readonly Lazy<PinnedMaster> _pinned;
    private readonly Lazy<Admission> _admission;

    public ExamPaper(Master master, ExamRoom room)
    {
        Master = master;
        var references = new CellReferences(room.Kernel, room.Kit);
        var dataFiles = new ExerciseFiles(master).ForStudents.Keys.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var paths = dataFiles.Select(path => SymbolDisplay.FormatLiteral($"../../{path}", quote: true));
        GraderCode = Names.InScript(Resource.Text("grader.csx")) + $"{Grader}.AllowReading([{string.Join(", ", paths)}]);\n";
        Start = CompiledCell.Start(references).Then(GraderCode, Author.Master);
        _pinned = new(() => new(master, room.Kit, Start, Names));
        _admission = new(() => new(Pinned, new(new(references.CourseAssemblies), dataFiles), $"{Grader}.DataFile"));
    }

    public Master Master { get; }

    public PrivateNames Names { get; } = new();

    /// <summary>The name of the class that <c>grader.csx</c> declares.</summary>
    public string Grader => Names.Of("Grader");

    /// <summary>What every kernel runs first.</summary>
    public string GraderCode { get; }

    /// <summary>The compiler's view of a kernel that has run it.</summary>
    public CompiledCell Start { get; }

    public PinnedMaster Pinned => _pinned.Value;

    public Admission Admission => _admission.Value;
}
