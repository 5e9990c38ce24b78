/** What a check tells the user, and where. */
package org.backporch.language.finding;
