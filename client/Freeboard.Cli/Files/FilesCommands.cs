using System.CommandLine;

namespace Freeboard.Cli.Files;

internal static class FilesCommands
{
    public static IEnumerable<Command> All() =>
        [InspectCommand.Create(), ImportCommand.Create(), ImportsCommand.Create(), SyncCommand.Create(), ExportCommand.Create()];
}
