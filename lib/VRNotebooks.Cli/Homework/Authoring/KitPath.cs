using VRNotebooks.Cli.Courses;

namespace VRNotebooks.Cli.Homework;

/// <summary>Paths within a handout, where the notebook lies in <c>notebooks/homework/</c>.</summary>
internal static class KitPath
{
    /// <summary>Where a path that the notebook gives leads; null if it is absolute, or leads out of the handout.</summary>
    public static string? Of(string relative)
    {
        if (relative is ['/' or '\\' or '~', ..] || relative.Contains(':'))
            return null;
        List<string> steps = [.. Course.Homework.Split('/')];
        foreach (var step in relative.Split('/', '\\').Where(step => step is not ("" or ".")))
        {
            if (step != "..")
                steps.Add(step);
            else if (steps.Count == 0)
                return null;
            else
                steps.RemoveAt(steps.Count - 1);
        }

        return string.Join('/', steps);
    }
}
