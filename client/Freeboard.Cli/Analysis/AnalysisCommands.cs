using System.CommandLine;

namespace Freeboard.Cli.Analysis;

internal static class AnalysisCommands
{
    public static IEnumerable<Command> All() => [];
}
