"""All that differs between platforms."""
