namespace FpspMm;

/// <summary>Binds a checkpoint from its path.</summary>
internal sealed class CheckpointConverter : SettingConverter
{
    protected override object Parse(string text) => new Checkpoint(text);
}
