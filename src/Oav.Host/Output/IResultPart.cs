namespace Oav.Host;

/// <summary>What one stage of the pipeline adds to a result's files.</summary>
internal interface IResultPart
{
    void Write(OutputFolder output);

    /// <summary>Adds to run.json.</summary>
    void Describe(RunRecord record);
}
