namespace Oav.Host.Workflows;

/// <summary>What a workflow wants its model for.</summary>
internal enum Purpose
{
    /// <summary>Estimates, which are of use even where no error can be stated.</summary>
    Estimates,

    /// <summary>Errors, as in a design or a cross-validation.</summary>
    Errors,

    /// <summary>The statistics themselves, which are held against the data even if they are complete.</summary>
    Statistics,
}
