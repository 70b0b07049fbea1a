using System.Reflection;

namespace VRNotebooks.Interactive;

/// <summary>The scripts, styles and templates of <c>Assets/</c>, which are compiled into the assembly.</summary>
internal static class Asset
{
    public static string Read(string name) => Read(typeof(Asset).Assembly, name);

    public static string Read(Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"{assembly.GetName().Name} has no resource {name}."));
        return reader.ReadToEnd().ReplaceLineEndings("\n").TrimEnd();
    }

    /// <summary>A template with each <c>{{name}}</c> replaced, in one pass, so that a value is never read as a name.</summary>
    public static string Fill(string template, params (string Name, string Value)[] values) =>
        string.Concat(Read(template).Split(["{{", "}}"], StringSplitOptions.None)
            .Select((piece, i) => i % 2 == 0 ? piece : values.Single(value => value.Name == piece).Value));
}
