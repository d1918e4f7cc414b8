#include "config.h"

#include "base/sw-install.h"
#include "cli/sw-cli.h"

#include <glib/gi18n-lib.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>

#define ANALYSES (SW_CLI_READS | SW_CLI_RECOGNIZES | SW_CLI_WRITES)

static const SwCommand commands[] = {
  { "report", N_ ("FILE_OR_FOLDER…"), N_ ("List the features of a part, with a process plan and findings"),
    ANALYSES | SW_CLI_PLANS | SW_CLI_MEASURES, 1, G_MAXUINT, sw_cli_report },
  { "info", N_ ("FILE"), N_ ("Tell what a file holds, before any recognition"), SW_CLI_READS | SW_CLI_WRITES,
    1, 1, sw_cli_info },
  { "explain", N_ ("FILE ID"), N_ ("Show why one feature was recognised"), ANALYSES | SW_CLI_MEASURES, 2, 2,
    sw_cli_explain },
  { "compare", "A B", N_ ("List what differs between two files, of any formats"), ANALYSES, 2, 2,
    sw_cli_compare },
  { "render", N_ ("FILE"), N_ ("Draw a part with its features, as PNG or SVG, or write it as an STL model"),
    ANALYSES | SW_CLI_MEASURES, 1, 1, sw_cli_render },
  { "unfold", N_ ("FILE"), N_ ("Write the flat pattern of a sheet metal part as DXF"),
    ANALYSES | SW_CLI_MEASURES, 1, 1, sw_cli_unfold },
  { "tools", NULL, N_ ("Print the built-in tool library, to start your own from"), SW_CLI_WRITES, 0, 0,
    sw_cli_tools },
};

static void
print_help (FILE *stream)
{
  fprintf (stream, "%s\n  swarf-cli %s\n\n%s\n\n%s\n", _ ("Usage:"), _ ("COMMAND [OPTION…] FILE…"),
           _ ("Recognise the machining features in DXF, PDF, IGES and STEP files."), _ ("Commands:"));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    fprintf (stream, "  %-9s %s\n", commands[i].name, _ (commands[i].summary));
  fprintf (stream, "\n%s\n", _ ("“swarf-cli COMMAND --help” lists the options of a command."));
}

static const SwCommand *
find_command (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (name, commands[i].name))
      return &commands[i];
  return NULL;
}

/* In a folder, each file needs what the one before gave back; asking the kernel for it anew is slow. */
static void
keep_freed_memory (void)
{
#ifdef M_TRIM_THRESHOLD
  const int megabyte = 1024 * 1024;

  mallopt (M_MMAP_THRESHOLD, 8 * megabyte);
  mallopt (M_TRIM_THRESHOLD, 64 * megabyte);
#endif
}

int
main (int argc, char **argv)
{
  SwCall call = { 0 };
  SwExit status;

  sw_install_set_up_language ();
  keep_freed_memory ();
  /* Past a limit on file size, the write fails and is reported instead. */
  signal (SIGXFSZ, SIG_IGN);

  if (argc < 2)
    {
      print_help (stderr);
      return SW_EXIT_USAGE;
    }
  if (g_strv_contains ((const char *const[]){ "--help", "-h", "help", NULL }, argv[1]))
    {
      print_help (stdout);
      return SW_EXIT_DONE;
    }
  if (g_str_equal (argv[1], "--version"))
    {
      puts ("swarf-cli " SW_VERSION);
      return SW_EXIT_DONE;
    }

  call.command = find_command (argv[1]);
  if (call.command == NULL)
    return sw_call_refuse (&call, _ ("“%s” is not a command"), argv[1]);

  call.arguments = g_strdupv (argv + 1);
  status = call.command->run (&call);
  sw_call_clear (&call);
  return status;
}
