using System.ComponentModel;

namespace FpspMm.Optimizers;

/// <summary>Binds an optimizer from its name. <see cref="IOptimizer"/> names this class in a text, so it must keep its name.</summary>
internal sealed class OptimizerConverter(Type target) : SettingConverter
{
    // Every optimizer's type inherits the converter from the interface, but a name may stand for another type.
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) => target == typeof(IOptimizer) && base.CanConvertFrom(context, sourceType);

    protected override object Parse(string text) => OptimizerCatalog.Create(text);
}
