using System.ComponentModel;
using System.Globalization;

namespace FpspMm;

/// <summary>Lets configuration bind an option from a text, which the binder would otherwise drop in silence. A blank text is no value.</summary>
internal abstract class SettingConverter : TypeConverter
{
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) => sourceType == typeof(string);

    // The text is not the whole value, and serializers that find a way to a text would store only that.
    public override bool CanConvertTo(ITypeDescriptorContext? context, Type? destinationType) => false;

    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) => value switch
    {
        string text => string.IsNullOrWhiteSpace(text) ? null : Parse(text),
        _ => base.ConvertFrom(context, culture, value),
    };

    protected abstract object Parse(string text);
}
