using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>A piece of a student's own work, and the part that it counts towards.</summary>
/// <param name="Part">The part's name, as the master spells it.</param>
/// <param name="Cell">The number of its cell in the submission, from 1.</param>
/// <param name="Text">The code, or the written answer.</param>
/// <param name="IsHelper">It has no ANSWER line, and was placed by its position.</param>
internal sealed record Answer(string Part, int Cell, string Text, bool IsHelper);

/// <summary>Something that a student wrote where no part takes its answer from. The teacher sees it if a part beside it lost marks.</summary>
/// <param name="Cell">The number of its cell in the submission, from 1.</param>
/// <param name="Text">What the student wrote there.</param>
/// <param name="Parts">The names of the parts for which it may have been meant.</param>
internal sealed record Aside(int Cell, string Text, IReadOnlyList<string> Parts);

/// <summary>What a student wrote, picked out of a notebook that may have been rearranged in any way.</summary>
/// <param name="Answers">In the student's order, without any cell of the master's or any untouched stub.</param>
/// <param name="Notes">For the student: each thing that was not as in the template, and what was made of it.</param>
internal sealed record AnswerSheet(IReadOnlyList<Answer> Answers, IReadOnlyList<string> Notes)
{
    private const int MaxCells = 1000;
    private const int MaxCode = 500_000;

    /// <summary>For the teacher: reasons to look at the file before trusting its mark.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    public IReadOnlyList<Aside> Asides { get; init; } = [];

    /// <summary>The pictures in the written answers and the asides, by the token that stands for each.</summary>
    public IReadOnlyDictionary<string, string> Pictures { get; init; } = new Dictionary<string, string>();

    /// <summary>Whether the notebook has any ANSWER or CHECK line of the master's.</summary>
    public bool IsOfTheExercise { get; init; }

    /// <summary>The same for the same answers, however they were saved.</summary>
    public string Digest => Json.Digest(Answers.Select(answer => answer.Text));

    public IEnumerable<Answer> For(Part part) => Answers.Where(answer => answer.Part == part.Name);

    /// <param name="master">The exercise.</param>
    /// <param name="notebook">The student's notebook.</param>
    /// <param name="beside">The student's other files, among which a written answer's pictures may be.</param>
    /// <exception cref="InputException">The notebook is far larger than any homework.</exception>
    public static AnswerSheet Read(Master master, Notebook notebook, IEnumerable<HandedInFile>? beside = null)
    {
        if (notebook.Cells.Count > MaxCells || notebook.Cells.Where(cell => !cell.IsMarkdown).Sum(cell => cell.Source.Length) > MaxCode)
            throw new InputException($"{notebook.Name} has more than {MaxCells} cells or {MaxCode / 1000} kB of code.");
        return new AnswerReader(master, new(beside ?? [])).Read(notebook);
    }
}
