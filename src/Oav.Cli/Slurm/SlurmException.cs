namespace Oav.Cli;

/// <summary>Work on a cluster did not finish, through no fault in the input. The message says how to go on.</summary>
internal sealed class SlurmException(string message) : Exception(message);
