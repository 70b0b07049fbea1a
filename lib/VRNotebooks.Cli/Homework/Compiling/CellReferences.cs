using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Kernels;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// The assemblies that a cell sees in the kernel: .NET's, the kernel's and the kit's. They are read, never loaded.
/// </summary>
internal sealed class CellReferences(KernelInstallation kernel, FileSet kit) : MetadataReferenceResolver
{
    private static readonly string Runtime = Path.TrimEndingDirectorySeparator(RuntimeEnvironment.GetRuntimeDirectory());
    private static readonly ConcurrentDictionary<string, PortableExecutableReference> Installed = new();

    private static readonly string[] KernelAssemblies =
        ["Microsoft.DotNet.Interactive", "Microsoft.DotNet.Interactive.CSharp", "Microsoft.DotNet.Interactive.Formatting"];

    private readonly ConcurrentDictionary<string, PortableExecutableReference> _carried = new();
    private readonly string[] _folders = [Runtime, Path.GetDirectoryName(kernel.Assembly)!, .. AspNetFolders()];

    /// <summary>What the first cell starts with.</summary>
    public IEnumerable<MetadataReference> Initial =>
        RuntimeAssemblies().Concat(KernelAssemblies).Select(FindInstalled).OfType<MetadataReference>();

    /// <summary>The names of the assemblies that come with the course.</summary>
    public IReadOnlySet<string> CourseAssemblies { get; } = kit.Keys
        .Where(path => path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase))
        .Select(path => Path.GetFileNameWithoutExtension(path))
        .ToHashSet();

    public override bool ResolveMissingAssemblies => true;

    public override PortableExecutableReference? ResolveMissingAssembly(MetadataReference definition,
        AssemblyIdentity referenceIdentity) =>
        FindCarried($"{referenceIdentity.Name}.dll") ?? FindInstalled(referenceIdentity.Name);

    public override ImmutableArray<PortableExecutableReference> ResolveReference(
        string reference, string? baseFilePath, MetadataReferenceProperties properties)
    {
        var fileName = reference.Split('/', '\\')[^1];
        var name = fileName.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) ? fileName[..^4] : fileName;
        return (FindCarried(fileName) ?? FindInstalled(name)) is { } found ? [found] : [];
    }

    public override bool Equals(object? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => kernel.GetHashCode();

    /// <summary>The host's list leaves out the native libraries that lie in the same folder on Windows.</summary>
    private static IEnumerable<string> RuntimeAssemblies() => ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Where(path => Path.GetDirectoryName(path) == Runtime)
        .Select(path => Path.GetFileNameWithoutExtension(path));

    private static string[] AspNetFolders()
    {
        var versions = Path.Combine(DotNet.Root, "shared", "Microsoft.AspNetCore.App");
        return Directory.Exists(versions) ? Directory.GetDirectories(versions, $"{Environment.Version.Major}.*") : [];
    }

    private PortableExecutableReference? FindCarried(string fileName) =>
        kit.Keys.FirstOrDefault(path => path.EndsWith($"/{fileName}", StringComparison.OrdinalIgnoreCase)) is { } path
            ? _carried.GetOrAdd(path, _ => MetadataReference.CreateFromImage(kit[path], filePath: path))
            : null;

    private PortableExecutableReference? FindInstalled(string name) =>
        _folders.Select(folder => Path.Combine(folder, $"{name}.dll")).FirstOrDefault(File.Exists) is { } path
            ? Installed.GetOrAdd(path, _ => AssemblyMetadata.CreateFromFile(path).GetReference(filePath: path))
            : null;
}
