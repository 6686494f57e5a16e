using System.CommandLine;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Files;
using Freeboard.Cli.Hosting;
using Freeboard.Cli.Service;
using Freeboard.Cli.Terminal;

var root = new RootCommand("Tracks natural-hazard risk across an infrastructure portfolio.") { Output.Json };
foreach (var command in HostingCommands.All().Concat(FilesCommands.All()).Concat(ServiceCommands.All()).Concat(AnalysisCommands.All()))
{
    root.Add(command);
}

return await ExitCodes.RunAsync(root.Parse(args));
