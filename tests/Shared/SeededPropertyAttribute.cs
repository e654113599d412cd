namespace FpspMm.Testing;

/// <summary>An FsCheck property that tries the same cases on every run.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SeededPropertyAttribute : FsCheck.NUnit.PropertyAttribute
{
    public SeededPropertyAttribute()
    {
        Replay = "2019,1021";
        QuietOnSuccess = true;
    }
}
