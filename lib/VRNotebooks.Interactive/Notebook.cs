using System.Globalization;
using System.Reflection;
using Microsoft.DotNet.Interactive;

namespace VRNotebooks.Interactive;

/// <summary>Makes a running notebook ready for the course.</summary>
public static class Notebook
{
    private static int _prepared;

    /// <summary>
    /// Has estimates, tables and charts display well, with no network and alike in every culture, and has long runs
    /// show their progress. Adds hints to the compiler's errors about random variables, and warns of <c>1/2</c> and
    /// <c>10^6</c>. Writes the script that draws charts to <c>js/</c> in the notebook's folder. If Polyglot Notebooks
    /// would fail at its next start, adds the one file that it lacks, and says so.
    /// </summary>
    public static void Setup()
    {
        if (Interlocked.Exchange(ref _prepared, 1) == 0)
        {
            AppDomain.CurrentDomain.AssemblyResolve += KernelFSharpCore;
            UseInvariantCulture();
            if (KernelInvocationContext.Current is { } cell)
                CellHints.AddTo(cell.HandlingKernel);
            new Thread(WarmUp) { IsBackground = true }.UnsafeStart();
        }

        // Plotly.NET's types are touched only in these calls, after the handler that lets them load.
        Formatters.Register();
        RunProgress.Watcher = CellProgress.OfCurrentCell;
        ChartOutput.DrawOffline();
        FrontEnd.Prepare();
    }

    /// <summary>
    /// Renders later charts through Plotly.NET.Interactive, for a notebook that will travel without its <c>js/</c>
    /// folder. Those charts need the internet. <see cref="Setup"/> switches back.
    /// </summary>
    public static void UsePlotlyInteractive() => ChartOutput.DrawThroughPlotlyInteractive();

    // Plotly.NET asks for a newer FSharp.Core than the kernel's, which serves it all the same.
    private static Assembly? KernelFSharpCore(object? sender, ResolveEventArgs request) =>
        new AssemblyName(request.Name) is { Name: "FSharp.Core", Version: not null } ? Assembly.Load("FSharp.Core") : null;

    /// <summary>Has the engine compiled to machine code while the next cell is, so that the first run does not wait for it.</summary>
    private static void WarmUp()
    {
        RandomVariable u = MonteCarlo.Uniform(), z = MonteCarlo.Normal();
        MonteCarlo.Mean(MonteCarlo.Max(MonteCarlo.Exp(z) * MonteCarlo.Sqrt(u) - 1, 0) / (1 + u) + (z > u)).Run(100_000, seed: 1, threads: 1);
    }

    private static void UseInvariantCulture()
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

        // An editor may give the kernel a culture of its own, which outranks the default in every cell.
        KernelInvocationContext.Current?.HandlingKernel.AddMiddleware((command, context, next) =>
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return next(command, context);
        });
    }
}
