using System.CommandLine;
using Freeboard.Extremes;

namespace Freeboard.Cli.Terminal;

internal static class ExitCodes
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;

    public static async Task<int> RunAsync(ParseResult parsed)
    {
        try
        {
            var code = await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
            return parsed.Errors.Count > 0 ? BadInput : code;
        }
        catch (InvalidInputException error)
        {
            Output.Message(error.Message);
            return BadInput;
        }
    }
}
