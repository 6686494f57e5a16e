using System.CommandLine;

namespace Freeboard.Cli.Analysis;

/// <summary>The commands that need no server.</summary>
internal static class AnalysisCommands
{
    public static IEnumerable<Command> All() =>
        [new FitCommand().Create(), new RiskCommand().Create(), new DesignCommand().Create(), new BacktestCommand().Create()];
}
