using VRNotebooks.Cli.Notebooks;
using static VRNotebooks.Cli.Homework.CellText;

namespace VRNotebooks.Cli.Homework;

/// <summary>Walks down a submission, keeping track of the place in the master that it has reached.</summary>
internal sealed class AnswerReader(Master master, Pictures pictures)
{
    private const int MaxWritten = 50_000;

    private readonly ILookup<string, int> _masterText = master.Cells.Index()
        .SelectMany(cell => new[] { cell.Item.Original, cell.Item.Visible }.OfType<Cell>().Select(form => (Text: Squeezed(form.Source), cell.Index)))
        .ToLookup(form => form.Text, form => form.Index);

    private readonly List<Answer> _answers = [];
    private readonly List<Aside> _asides = [];
    private readonly List<string> _notes = [];
    private readonly List<Marker> _seen = [];
    private int _place = -1;

    /// <summary>The part of the last ANSWER or CHECK that was passed.</summary>
    private Part? Above => master.Cells.Take(_place + 1).Select(PartOf).LastOrDefault(part => part is not null);

    /// <summary>For the answer that a cell follows, and then for whatever comes next in the template: its part, if it has one.</summary>
    private IEnumerable<Part?> Ahead => master.Cells.Index()
        .Where(own => own.Index == _place ? own.Item.Role?.Kind == MarkerKind.Answer : own.Index > _place && own.Item.Visible is not null)
        .Select(own => PartOf(own.Item));

    public AnswerSheet Read(Notebook notebook)
    {
        var pieces = notebook.Cells.Index()
            .SelectMany(cell => Pieces(cell.Item).Select(piece => (Number: cell.Index + 1, Cell: cell.Item with { Source = piece.Text }, piece.Marker)))
            .ToList();
        _seen.AddRange(pieces.Select(piece => piece.Marker).OfType<Marker>());
        foreach (var (number, cell, marker) in pieces)
            Add(number, cell, marker);
        return Finish(notebook.Notes);
    }

    private void Add(int number, Cell cell, Marker? marker)
    {
        var copyOf = _masterText[Squeezed(cell.Source)];
        if (marker is not null)
        {
            var part = master.Find(marker.Part)!;
            _place = master.Cells.Index().First(own => own.Item.Role?.Kind == marker.Kind && PartOf(own.Item) == part).Index;
            if (marker.Kind == MarkerKind.Answer)
            {
                AddAnswer(number, cell, part);
            }
            else if (!copyOf.Any())
            {
                _notes.Add($"The check of part {part.Name} was edited. The original was run, and nothing from your copy of it.");
                SetAside(number, cell with { Source = LinesNotIn(cell.Source, master.Cells[_place].Visible!.Source) }, part);
            }
        }
        else if (copyOf.Any())
        {
            _place = copyOf.FirstOrDefault(index => index > _place, _place);
        }
        else if (!cell.IsMarkdown)
        {
            AddUnmarkedCode(number, cell with { Source = WithoutSetUp(cell.Source) });
        }
        else if (Ahead.FirstOrDefault() is { IsWritten: true } written)
        {
            AddWritten(number, cell, written, isHelper: true);
        }
        else
        {
            SetAside(number, cell, Above, Ahead.FirstOrDefault(part => part is not null));
        }
    }

    private AnswerSheet Finish(IEnumerable<string> fileNotes)
    {
        if (_seen.Count == 0)
        {
            string[] doubts = [.. fileNotes, $"No cell has an ANSWER or CHECK line of {master.Name}. Is it the right file? Its code was run all the same."];
            return new(_answers, doubts) { Doubts = doubts, Pictures = pictures.Addresses };
        }

        foreach (var part in master.Parts)
        {
            var copies = Count(MarkerKind.Answer, part);
            if (copies == 0)
                _notes.Add($"No cell has the line ANSWER {part.Name}. Any cell of yours in its place was taken as the answer.");
            if (copies > 1)
                _notes.Add($"Part {part.Name} has {copies} answer cells. Those that you changed were taken in order, so the last definition counts.");
            if (!part.IsWritten && Count(MarkerKind.Check, part) == 0)
                _notes.Add($"The check of part {part.Name} is missing. The original was run.");
        }

        return new(_answers, [.. fileNotes, .. _notes.Distinct()])
        {
            Doubts = [.. fileNotes],
            Asides = _asides,
            Pictures = pictures.Addresses,
            IsOfTheExercise = true,
        };
    }

    private void AddAnswer(int number, Cell cell, Part part)
    {
        if (part.IsWritten)
        {
            AddWritten(number, cell, part, isHelper: false);
            return;
        }

        if (cell.Language != Cell.CSharp)
            _notes.Add($"The answer to part {part.Name} is in a {cell.Language} cell. It was run as C#.");
        var code = WithoutSetUp(cell.IsMarkdown ? WithoutFences(cell.Source) : cell.Source);
        if (Squeezed(code) != Squeezed(Stub(part)))
            _answers.Add(new(part.Name, number, code, IsHelper: false));
    }

    private void AddWritten(int number, Cell cell, Part part, bool isHelper)
    {
        var isStub = !isHelper && Squeezed(cell.Source) == Squeezed(Stub(part));
        if (!isStub && ForReading(cell) is { Length: > 0 } text)
            _answers.Add(new(part.Name, number, text, isHelper));
    }

    private void AddUnmarkedCode(int number, Cell cell)
    {
        if (string.IsNullOrWhiteSpace(cell.Source))
            return;

        // Editors add a code cell unless they are asked for Markdown.
        var written = Ahead.FirstOrDefault() is { IsWritten: true } here && (IsOnlyComments(cell.Source) || IsBlank(here)) ? here : null;
        if (written is not null)
        {
            AddWritten(number, cell, written, isHelper: true);
            _notes.Add($"Cell {number} is a code cell. Your teacher sees it as your answer to part {written.Name}.");
        }

        var next = Ahead.FirstOrDefault(part => part is { IsWritten: false });
        var part = IsUnderTheCheckOfBlankPart(next) ? Above : next;
        var isCSharp = cell.Language == Cell.CSharp || ReadsAsCSharp(cell.Source);
        if (part is not null && isCSharp)
        {
            _answers.Add(new(part.Name, number, cell.Source, IsHelper: true));
            _notes.Add($"Cell {number} is not in the template. It was run{(cell.Language == Cell.CSharp ? "" : " as C#")} with part {part.Name}.");
            if (written is null && Above != part)
                SetAside(number, cell, Above);
        }
        else if (written is null)
        {
            _notes.Add(isCSharp ? $"Cell {number} is below the last check, and was not run." : $"Cell {number} is not C#, and was not run.");
            SetAside(number, cell, Above, part);
        }
    }

    /// <summary>A cell there is the answer to that part, unless it stands in for the next part's lost answer cell.</summary>
    private bool IsUnderTheCheckOfBlankPart(Part? next) =>
        _place >= 0 && master.Cells[_place].Role?.Kind == MarkerKind.Check && IsBlank(Above!)
        && (next is null || Count(MarkerKind.Answer, next) > 0);

    /// <summary>Whether nothing has been written in the part's own answer cell so far.</summary>
    private bool IsBlank(Part part) => _answers.Where(answer => answer.Part == part.Name && !answer.IsHelper)
        .All(answer => !part.IsWritten && IsSameCode(answer.Text, Stub(part)));

    private void SetAside(int number, Cell cell, params Part?[] parts)
    {
        string[] names = [.. parts.OfType<Part>().Distinct().Select(part => part.Name)];
        if (names.Length > 0 && ForReading(cell) is { Length: > 0 } text)
            _asides.Add(new(number, text, names));
    }

    private string ForReading(Cell cell)
    {
        var lines = pictures.TakeFrom(PastedPictures.Inlined(cell)).Split('\n').Where(line => Marker.Parse(line) is null);
        var text = string.Join('\n', lines).Replace(MasterCell.WrittenStub, "").Trim();
        return text.Length > MaxWritten ? text[..MaxWritten] + " [cut here]" : text;
    }

    private Part? PartOf(MasterCell cell) => cell.Role is { } role ? master.Find(role.Part) : null;

    private string Stub(Part part) => master.Cells.First(cell => PartOf(cell) == part).Visible!.Source;

    private int Count(MarkerKind kind, Part part) => _seen.Count(marker => marker.Kind == kind && marker.Part == part.Name);

    /// <summary>Cells that were merged come apart again at their markers. Lines above an ANSWER stay with it.</summary>
    private IEnumerable<(Marker? Marker, string Text)> Pieces(Cell cell)
    {
        Marker? current = null;
        List<string> lines = [];
        foreach (var line in cell.Source.Split('\n'))
        {
            // Inside an answer, "// check 1a" may well be the student's own comment.
            if (Marker.Parse(line) is { Kind: MarkerKind.Answer or MarkerKind.Check } marker && master.Find(marker.Part) is { } part
                && (marker.Kind == MarkerKind.Answer || (!part.IsWritten && (lines.Count == 0 || line.Contains("CHECK")))))
            {
                if (current is not null || (marker.Kind == MarkerKind.Check && lines.Count > 0))
                {
                    yield return (current, string.Join('\n', lines));
                    lines.Clear();
                }

                current = marker with { Part = part.Name };
            }

            lines.Add(line);
        }

        yield return (current, string.Join('\n', lines));
    }
}
