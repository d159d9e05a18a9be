namespace Oav.Testing;

/// <summary>What a plugin is tried among.</summary>
/// <param name="Catalog">The plugins that it may name.</param>
/// <param name="Folder">What a study's paths are relative to.</param>
/// <param name="Observations">Observations that take the place of the made-up ones.</param>
internal sealed record Surroundings(PluginCatalog Catalog, string Folder = "", ObservationSet? Observations = null);
