using System.CommandLine;

namespace Oav.Cli;

/// <summary><c>oav plugin</c>.</summary>
[TopLevel]
internal sealed class PluginCommand : Command
{
    public PluginCommand()
        : base("plugin", "List, show, write and check plugins.")
    {
        Subcommands.Add(new PluginListCommand());
        Subcommands.Add(new PluginShowCommand());
        Subcommands.Add(new PluginNewCommand());
        Subcommands.Add(new PluginCheckCommand());
    }
}
