/** The Model menu's commands. */
package org.backporch.workbench.commands;
