namespace Oav.Cli;

/// <summary><c>oav plugin list</c>.</summary>
internal sealed class PluginListCommand()
    : OavCommand("list", "List the installed plugins.", "oav plugin list", "oav plugin list --plugins my-plugins")
{
    public override int Execute(Session session)
    {
        var table = new TextTable("kind", "name", "file", "description");
        foreach (
            PluginEntry entry in session
                .Plugins.Entries.OrderBy(entry => entry.Kind, StringComparer.Ordinal)
                .ThenBy(entry => entry.Name, StringComparer.Ordinal)
        )
        {
            table.Add(
                entry.Kind,
                entry.Name,
                PluginCatalog.Installed.Entries.Contains(entry) ? "" : Path.GetFileName(entry.Source),
                entry.Description
            );
            try
            {
                entry.Create();
            }
            catch (PluginException exception)
            {
                session.Warn(exception.Message);
            }
        }

        table.WriteTo(session.Output);
        return CommandLine.Success;
    }
}
