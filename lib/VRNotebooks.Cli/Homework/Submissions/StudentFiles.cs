using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>All that one student handed in, of which one notebook is marked.</summary>
/// <param name="master">The exercise.</param>
/// <param name="student">Whose files they are.</param>
/// <param name="uploads">The files.</param>
/// <param name="mayUnzip">False within the student's own zip: a zip inside that is not opened.</param>
internal sealed class StudentFiles(Master master, Student student, List<Upload> uploads, bool mayUnzip = true)
{
    private const int MaxNotebooks = 500;

    /// <summary>Downloading or unzipping stamps files within moments of each other, in an order that means nothing.</summary>
    private static readonly TimeSpan SameMoment = TimeSpan.FromSeconds(10);

    private readonly FileWords _words = new(master.Name);

    public Submission Choose()
    {
        string[] paths = [.. uploads.Select(upload => upload.File.Path)];
        var work = uploads.FindAll(upload => upload.File.IsNotebook || (mayUnzip && upload.File.IsZip));
        if (work.Count == 0)
        {
            var only = uploads.Count > 0 ? $", only {uploads[^1].File.Name}" : "";
            return Unreadable("", $"No .dib or .ipynb file was handed in{only}.") with { Paths = paths };
        }

        if (work.Count > MaxNotebooks)
            return Unreadable("", $"More than {MaxNotebooks} notebooks were handed in.") with { Paths = paths };

        var read = work.ConvertAll(upload => new Candidate(upload, Read(upload.File)));
        var (chosen, best) = Best(read);
        var answered = read.Where(candidate => candidate.Upload.Attempt == chosen.Attempt)
            .Select(candidate => candidate.Work.Sheet)
            .Where(sheet => sheet.IsOfTheExercise && sheet.Answers.Count > 0);
        var versions = Math.Max(best.Versions, answered.DistinctBy(sheet => sheet.Digest).Count());

        List<string> notes = [.. best.Sheet.Notes];
        List<string> doubts = [.. best.Sheet.Doubts];
        if (work.Count > 1)
        {
            var why = chosen.Attempt is null ? "the newest of those that answer the most parts" : "from the last attempt that holds answers";
            notes.Add($"{work.Count} files were handed in. {chosen.File.Name} was marked: it is {why}.");
        }

        if (uploads.Exists(upload => upload.Attempt > chosen.Attempt))
            doubts.Add("The last attempt holds no answers that can be read, so an earlier one was marked.");
        else if (best.Status == Status.Graded && read.Find(candidate => candidate.Work.Status == Status.Unreadable) is { } unread)
            doubts.Add($"{best.File} was marked, but another file could not be: {unread.Work.Sheet.Notes[0]}");
        if (chosen.IsLate)
            notes.Add("Canvas marks this submission as late. Nothing was taken off for that here.");
        return best with { Sheet = best.Sheet with { Notes = notes, Doubts = doubts }, Versions = versions, Paths = paths };
    }

    /// <summary>Contents come first, so that a blank template or a lecture never wins by being newer.</summary>
    private Candidate Best(List<Candidate> candidates)
    {
        candidates = Top(candidates, candidate => candidate.Work.Sheet is { IsOfTheExercise: true, Answers.Count: > 0 });
        candidates = Top(candidates, candidate => candidate.Work.Status == Status.Graded);
        candidates = Top(candidates, candidate => candidate.Upload.Attempt);
        candidates = Top(candidates, candidate => candidate.Work.Sheet.Answers.DistinctBy(answer => answer.Part).Count());
        candidates = Top(candidates, candidate => candidate.Upload.Number);
        var lastSaved = candidates.Max(candidate => candidate.Upload.File.Saved);
        candidates = Top(candidates, candidate => lastSaved - candidate.Upload.File.Saved <= SameMoment);
        candidates = Top(candidates, candidate => _words.Recency(candidate.Upload.File.Stem));
        return candidates[^1];
    }

    private static List<Candidate> Top<T>(List<Candidate> candidates, Func<Candidate, T> rank)
    {
        var highest = candidates.Max(rank);
        return candidates.FindAll(candidate => Equals(rank(candidate), highest));
    }

    private Submission Read(HandedInFile file)
    {
        try
        {
            var bytes = file.ReadBytes();
            if (file.IsNotebook)
            {
                var sheet = AnswerSheet.Read(master, NotebookReader.Parse(bytes, file.Name), uploads.Select(upload => upload.File));
                return new(student, file.Name, sheet, Status.Graded);
            }

            using var zip = HandedInFile.OpenZip(new MemoryStream(bytes), file.Name);
            var inside = HandedInFile.InZip(zip, file.Name).ConvertAll(inner => new Upload(inner, student));
            var best = new StudentFiles(master, student, inside, mayUnzip: false).Choose();
            return best with { File = $"{file.Name}/{best.File}" };
        }
        catch (InputException error)
        {
            return Unreadable(file.Name, error.Message);
        }
    }

    private Submission Unreadable(string file, string cause) => new(student, file, new([], [cause]), Status.Unreadable);

    private sealed record Candidate(Upload Upload, Submission Work);
}
