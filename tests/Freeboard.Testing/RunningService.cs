using System.Text.Json.Nodes;

namespace Freeboard.Testing;

/// <summary>A real <c>freeboard serve</c> on a free port, with a private PostgreSQL in a scratch folder.</summary>
public sealed class RunningService : IAsyncDisposable
{
    private readonly string[] arguments;
    private readonly Dictionary<string, string> environment;

    /// <summary>The service does not run until <see cref="RestartAsync"/> is called.</summary>
    public RunningService(Dictionary<string, string> environment, string[] arguments) =>
        (this.arguments, this.environment) = (arguments, environment);

    /// <summary>Holds the data folder, and has room for a test's own files.</summary>
    public ScratchFolder Scratch { get; } = new();

    public string DataFolder => Scratch.PathOf("data");

    public string ConnectionString => File.ReadAllText(Path.Combine(DataFolder, "connection"));

    public ToolProcess Process { get; private set; } = null!;

    public Api Api { get; private set; } = null!;

    /// <summary>Without a slash at its end.</summary>
    public string Url => Process.Url;

    /// <summary>Starts on a new data folder, in which the service creates its database.</summary>
    public static async Task<RunningService> StartAsync(params string[] arguments)
    {
        var service = new RunningService(environment: [], arguments);
        await service.RestartAsync();
        return service;
    }

    /// <summary>Starts on a store that holds the synthetic portfolio <c>demo</c>.</summary>
    public static async Task<RunningService> StartOnDemoAsync(int sites)
    {
        var service = new RunningService([], []);
        string[] demo = ["demo", "--exit", "--all-gauged", "--data", service.DataFolder, "--sites", $"{sites}"];
        (await Tool.RunAsync(demo)).Succeeded();
        await service.RestartAsync();
        return service;
    }

    /// <summary>Stops the service if it runs, and starts it on the same data and another port.</summary>
    public async Task RestartAsync(params string[] moreArguments)
    {
        await StopAsync();
        var info = Tool.StartInfo(["serve", "--data", DataFolder, "--port", "0", .. arguments, .. moreArguments]);
        foreach (var (name, value) in environment)
        {
            info.Environment[name] = value;
        }

        Process = await ToolProcess.StartAsync(info);
        Api = new Api(Url);
    }

    /// <summary>Runs the tool against this service.</summary>
    public Task<ToolResult> RunAsync(params string[] command) => Tool.RunAsync([.. command, "--server", Url]);

    public Task<JsonNode> JsonAsync(params string[] command) => Tool.JsonAsync([.. command, "--server", Url]);

    public async Task<string> CreateKeyAsync(string name, string role, params string[] options) =>
        (string)(await Tool.JsonAsync(["keys", "create", name, "--role", role, "--data", DataFolder, .. options]))["key"]!;

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        Scratch.Dispose();
    }

    public async Task StopAsync()
    {
        Api?.Dispose();
        await (Process?.DisposeAsync() ?? ValueTask.CompletedTask);
    }
}
