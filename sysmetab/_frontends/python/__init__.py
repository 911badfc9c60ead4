"""What `import sysmetab` offers, put together from the layers below."""
