using System.CommandLine;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Files;
using Freeboard.Cli.Hosting;
using Freeboard.Cli.Service;
using Freeboard.Cli.Terminal;

namespace Freeboard.Cli;

public static class Commands
{
    public static RootCommand Root()
    {
        var root = new RootCommand("Tracks natural-hazard risk across an infrastructure portfolio.") { Output.Json };
        foreach (
            var command in (Command[])
                [.. HostingCommands.All(), .. FilesCommands.All(), .. ServiceCommands.All(), .. AnalysisCommands.All()]
        )
        {
            root.Add(command);
        }

        return root;
    }
}
