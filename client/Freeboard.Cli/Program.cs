using Freeboard.Cli;
using Freeboard.Cli.Terminal;

return await ExitCodes.RunAsync(Commands.Root().Parse(args));
