namespace VRNotebooks.Cli.Files;

/// <summary>A file that another program may have open. On Windows a spreadsheet locks its file, and a kernel its libraries.</summary>
internal static class SharedFile
{
    private const FileShare WithAnyone = FileShare.ReadWrite | FileShare.Delete;

    /// <summary>Unlike <see cref="File.ReadAllBytes"/>, this can read a file that Excel has open.</summary>
    public static byte[] ReadBytes(string path)
    {
        using var file = Open(path, FileAccess.Read);
        using var bytes = new MemoryStream();
        file.CopyTo(bytes);
        return bytes.ToArray();
    }

    /// <exception cref="IOException">The file cannot be replaced now.</exception>
    public static void RequireUnlocked(string path)
    {
        try
        {
            Open(path, FileAccess.ReadWrite).Dispose();
        }
        catch (UnauthorizedAccessException) when (!OperatingSystem.IsWindows())
        {
            // Elsewhere a read-only file can still be replaced.
        }
    }

    /// <summary>A virus scanner or a syncing program holds a file only for a moment, so this waits a little.</summary>
    private static FileStream Open(string path, FileAccess access)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return new(path, FileMode.Open, access, WithAnyone);
            }
            catch (IOException error) when (File.Exists(path))
            {
                if (attempt == 10)
                    throw new IOException($"{path} is in use. Close it in the program that has it open, and try again.", error);
                Thread.Sleep(100);
            }
        }
    }
}
