using System.Diagnostics;
using System.Globalization;

namespace VRNotebooks.Benchmarks;

/// <summary>A program in another language that stays running and times one workload for each line it is sent.</summary>
internal sealed class Peer(Process process) : IDisposable
{
    /// <summary>The PYTHON variable names an interpreter that has NumPy and SciPy; Debian's by default.</summary>
    private static string Interpreter =>
        Environment.GetEnvironmentVariable("PYTHON") ?? (File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python");

    public static Peer Python() => Python("peers.py");

    public static Peer Python(string script)
    {
        ProcessStartInfo start = Start(Interpreter, Beside(script));

        // One thread, on the kernels that the BLAS picks for itself.
        start.Environment["OPENBLAS_NUM_THREADS"] = "1";
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        return new(Process.Start(start)!);
    }

    /// <summary>Null, with a message, unless the interpreter in NUMBA_PYTHON, or else the usual one, has Numba.</summary>
    public static Peer? Numba()
    {
        const string PrintVersion =
            "import importlib.util as u; print(__import__('numba').__version__ if u.find_spec('numba') else '')";
        string python = Environment.GetEnvironmentVariable("NUMBA_PYTHON") is { Length: > 0 } set ? set : Interpreter;
        string version = Output(python, "-c", PrintVersion).Trim();
        Console.WriteLine(version.Length > 0
            ? $"Numba {version}\n"
            : $"Numba is skipped, since {python} does not have it. Set NUMBA_PYTHON to an interpreter that does.\n");
        return version.Length > 0 ? new(Process.Start(Start(python, Beside("numba_peer.py")))!) : null;
    }

    public static Peer C()
    {
        Output("gcc", "-O3", "-march=native", "-mprefer-vector-width=512", "-ffast-math", "-fopenmp-simd", Beside("fused.c"), "-o", Beside("fused"), "-lm");
        return new(Process.Start(Start(Beside("fused")))!);
    }

    public static string Output(string program, params string[] arguments)
    {
        using Process child = Process.Start(Start(program, arguments))!;
        string output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} failed:\n{output}");
    }

    public Func<Lap> Run(string form, string workload, long n, int repeats = 1) => () =>
    {
        process.StandardInput.WriteLine(FormattableString.Invariant($"{form} {workload} {n} {repeats}"));
        string answer = process.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"{process.StartInfo.FileName} stopped; its message is above.");
        double[] numbers = Array.ConvertAll(answer.Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture));
        return new(1e9 * numbers[0] / n, numbers[1], numbers[2]);
    };

    public void Dispose()
    {
        process.StandardInput.Close();
        process.WaitForExit();
        process.Dispose();
    }

    private static string Beside(string file) => Path.Combine(AppContext.BaseDirectory, file);

    private static ProcessStartInfo Start(string program, params string[] arguments) => new(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true };
}
