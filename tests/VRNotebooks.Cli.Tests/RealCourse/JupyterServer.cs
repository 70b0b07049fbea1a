using System.Diagnostics;
using System.Text.Json.Nodes;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Tests.RealCourse;

/// <summary>A real Jupyter server on loopback, under a base URL as on JupyterHub, with settings and a kernel of its own.</summary>
internal sealed class JupyterServer : IAsyncDisposable
{
    private const string BaseUrl = "/user/ana/";

    private readonly TemporaryFolder _home = new();
    private readonly string _token = Guid.NewGuid().ToString("N");
    private Process? _process;
    private int _port;

    private JupyterServer()
    {
    }

    private string Runtime => Path.Combine(_home.Path, "runtime");

    public static async Task<JupyterServer> StartAsync(string program, string root)
    {
        var executable = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{program}.exe" : program))
            .FirstOrDefault(File.Exists);
        Prerequisite.Require(executable is not null, $"{program} is not on the PATH: install JupyterLab and Notebook 7.");

        var server = new JupyterServer();
        try
        {
            (await server.Isolated(Vrn.Command("jupyter")).FinishAsync()).Succeeded();
            await server.LaunchAsync(executable, root);
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    public string AddressOf(string page, string path) =>
        $"http://127.0.0.1:{_port}{BaseUrl}{page}/{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}?token={_token}";

    public async ValueTask DisposeAsync()
    {
        if (_process is not null)
        {
            _process.Kill(entireProcessTree: true);
            await _process.WaitForExitAsync();
            _process.Dispose();
        }

        _home.Dispose();
    }

    private async Task LaunchAsync(string executable, string root)
    {
        var start = Isolated(new(executable,
        [
            "--no-browser", "--allow-root", "--ip=127.0.0.1", "--log-level=CRITICAL", "--expose-app-in-browser",
            $"--ServerApp.root_dir={root}", $"--ServerApp.base_url={BaseUrl}",

            // These would reach for the internet.
            "--LabApp.extension_manager=readonly", "--LabApp.news_url=None",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        ]));
        start.Environment["JUPYTER_TOKEN"] = _token;
        _process = Process.Start(start)!;

        // The server picks a free port, and notes it in a file once it listens.
        for (var tries = 0; _port == 0; tries++)
        {
            Assert.False(_process.HasExited || tries > 600, $"{executable} did not start.");
            await Task.Delay(200, TestContext.Current.CancellationToken);
            var note = Directory.Exists(Runtime) ? Directory.GetFiles(Runtime, "jpserver-*.json").FirstOrDefault() : null;
            if (note is not null && TextFile.Read(note).Text.TrimEnd() is [.., '}'] whole)
                _port = (int)JsonNode.Parse(whole)!["port"]!;
        }
    }

    private ProcessStartInfo Isolated(ProcessStartInfo start)
    {
        start.Environment["JUPYTER_DATA_DIR"] = start.Environment["JUPYTER_CONFIG_DIR"] = _home.Path;
        start.Environment["JUPYTER_RUNTIME_DIR"] = Runtime;
        return start.WithHome(_home.Path);
    }
}
