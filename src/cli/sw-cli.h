/* What the commands of swarf-cli share. A command is one file here, and one row in main.c. */
#pragma once

#include "model/sw-options.h"
#include "plan/sw-plan.h"

typedef enum
{
  SW_EXIT_DONE,
  SW_EXIT_FAILED, /* a file could not be read or written, or compared files differ */
  SW_EXIT_USAGE,
} SwExit;

/* The shared flags that a command takes. */
typedef enum
{
  SW_CLI_READS = 1 << 0, /* --unit, --layer */
  SW_CLI_RECOGNIZES =
      1 << 1,            /* --scale, --projection, --thickness, --process, --k-factor, --drawing, --tools */
  SW_CLI_PLANS = 1 << 2, /* --material, --datum, --threshold */
  SW_CLI_MEASURES = 1 << 3, /* --inch */
  SW_CLI_WRITES = 1 << 4,   /* --output */
} SwCliFlags;

typedef struct SwCall SwCall;

typedef struct
{
  const char *name;
  const char *operands, *summary; /* to pass through _() */
  SwCliFlags flags;
  guint least_files, most_files;
  SwExit (*run) (SwCall *call);
} SwCommand;

/* One run of a command. sw_call_parse() fills in all below @arguments. */
struct SwCall
{
  const SwCommand *command;
  GStrv arguments;
  GStrv files;
  guint n_files;
  char *output; /* NULL is standard output */
  SwOptions options;
  SwPlanOptions plan;
  GArray *datums;
  GArray *layers; /* of SwLayerSwitch */
};

/* Parses the shared flags and the command's own @entries (may be NULL), and loads the tool library. Any
 * result but SW_EXIT_DONE has been explained to the user. */
SwExit sw_call_parse (SwCall *self, const GOptionEntry *entries);
void sw_call_clear (SwCall *self);
/* The place of @word among the NULL-terminated @choices; 0 for NULL. If it is not there, says what @flag
 * takes and gives -1. */
int sw_call_choose (const SwCall *self, const char *flag, const char *word, const char *const *choices);
/* Takes the --format of a command that writes text or JSON. */
SwExit sw_call_choose_text_or_json (const SwCall *self, const char *format, gboolean *as_json);
/* Says what is wrong with the call and where to find help; gives SW_EXIT_USAGE. */
SwExit sw_call_refuse (const SwCall *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Reads and recognises @path. Any thread may. */
SwAnalysis *sw_call_analyse (const SwCall *self, const char *path, GError **error);
/* The part of the first file that --part names, counting from 1. Like the next, it says why if it fails. */
SwExit sw_call_analyse_part (const SwCall *self, int number, SwAnalysis **analysis, const SwPart **part);
SwExit sw_call_find_feature (const SwCall *self, const SwPart *part, const char *id,
                             const SwFeature **feature);
/* Writes the command's result where the user asked for it, or says why that failed. */
SwExit sw_call_write (const SwCall *self, gconstpointer bytes, gsize length);

/* One line on standard error. */
void sw_cli_say (const char *message);
/* The same about the first file. */
void sw_call_say_about (const SwCall *self, const char *text);
/* Says the error's message; gives SW_EXIT_FAILED. */
SwExit sw_cli_fail (const GError *error);
/* From here on, sentences are English, so that JSON has the same bytes in every locale. */
void sw_cli_stop_translating (void);

SwExit sw_cli_report (SwCall *call);
SwExit sw_cli_info (SwCall *call);
SwExit sw_cli_compare (SwCall *call);
SwExit sw_cli_explain (SwCall *call);
SwExit sw_cli_render (SwCall *call);
SwExit sw_cli_unfold (SwCall *call);
SwExit sw_cli_tools (SwCall *call);
