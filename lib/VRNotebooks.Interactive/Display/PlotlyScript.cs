using System.IO.Compression;
using System.Text;
using Plotly.NET;

namespace VRNotebooks.Interactive;

/// <summary>The copy of plotly.js that Plotly.NET carries, which lets a notebook's charts draw offline.</summary>
internal static class PlotlyScript
{
    public const string FileName = "plotly-2.28.0.min.js";

    private static string Text =>
        Asset.Fill("plotly-wrapper.js", ("plotly", Asset.Read(typeof(GenericChart).Assembly, $"Plotly.NET.{FileName}")));

    /// <summary>Writes <c>js/</c><see cref="FileName"/> unless it is there and whole. False if the folder is read-only.</summary>
    public static bool WriteUnder(string folder)
    {
        string path = Path.Combine(folder, "js", FileName);
        string draft = $"{path}.{Path.GetRandomFileName()}";
        string script = Text;
        try
        {
            if (File.Exists(path) && File.ReadAllText(path) == script)
                return true;

            // Several kernels may start in one folder at once, and none may see half a file.
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(draft, script);
            File.Move(draft, path, overwrite: true);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
                File.Delete(draft);
            return File.Exists(path);
        }
    }

    /// <summary>An unseen output that holds the script, compressed, and draws any charts that were waiting for it.</summary>
    public static string AsOutput()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(Encoding.UTF8.GetBytes(Text));
        return Asset.Fill(
            "plotly-carried.html", ("packed", Convert.ToBase64String(packed.ToArray())), ("script", Asset.Read("chart.js")));
    }
}
