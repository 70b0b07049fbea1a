namespace VRNotebooks.Interactive.Tests.Homework.Exercises;

/// <summary>The masters and the answers, which are compiled into the tests.</summary>
internal static class Resources
{
    public static IEnumerable<(string Name, string Text)> In(string folder)
    {
        var assembly = typeof(Resources).Assembly;
        foreach (string name in assembly.GetManifestResourceNames().Where(name => name.StartsWith(folder, StringComparison.Ordinal)).Order())
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            yield return (name[folder.Length..], reader.ReadToEnd().ReplaceLineEndings("\n").TrimEnd());
        }
    }
}
